-- optimizeWith takes laws that it cannot find by itself. With the first, sorting goes away; with the
-- second, Horner's rule for sums of products holds too.
--
-- same: (map total [[], [3, 1, 2]], map horner [[], [2], [2, 3, 4]])
-- fast: 100000: total [1 .. n] == n * (n + 1) `div` 2
-- fast: 100000: horner (replicate n 1) == toInteger n + 1
-- gone: total: insert isort

insert :: Int -> [Int] -> [Int]
insert b [] = [b]
insert b (a : x) = if b <= a then b : a : x else a : insert b x

isort :: [Int] -> [Int]
isort [] = []
isort (a : x) = insert a (isort x)

total :: [Int] -> Int
total x = sum (isort x)

sumOfInsert :: Code Int -> Code Int
sumOfInsert [| sum (insert a x) |] = [| a + sum x |]

total ==> optimizeWith sumOfInsert

inits :: [a] -> [[a]]
inits [] = [[]]
inits (a : x) = [] : map (a :) (inits x)

sumOfProducts :: [[Integer]] -> Integer
sumOfProducts [] = 0
sumOfProducts (y : ys) = product y + sumOfProducts ys

horner :: [Integer] -> Integer
horner x = sumOfProducts (inits x)

factor :: Code Integer -> Code Integer
factor [| sumOfProducts (map (a :) ys) |] = [| a * sumOfProducts ys |]

horner ==> optimizeWith [factor]
