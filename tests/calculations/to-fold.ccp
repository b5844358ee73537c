-- eval: toFold [| len |] == [| foldr (\_ r -> 1 + r) 0 |] => True
-- eval: toFold [| keep |] == [| \p -> foldr (\a r -> if p a then a : r else r) [] |] => True
-- eval: toFold [| foldr (+) 0 |] => [| foldr (+) 0 |]
-- eval: length (solutions toFold [| ackermann |]) => 0
-- eval: length (solutions toFold [| \x -> x + 1 |]) => 0
-- same: (insert 3 [1, 5], onto "ab" "cd", upto 2 4, first 2 "abc", sort [3, 1, 2], euclid 12 18, factorial 5)
-- same: (size rose, widest rose, labels rose, member 2 (grow [3, 1, 2]), squares [1, 2], evens [1, 2, 3])
-- derives: insert a x = paraList [a]
-- derives: onto acc x = foldr (\a r acc1 -> r (a : acc1)) (\acc1 -> acc1) x acc
-- derives: upto m n = unfoldList
-- derives: size x = foldRose (\_ r -> 1 + sum r) x
-- derives: labels x = foldRose (\a r -> a : concat r) x
-- gone: member: member
-- gone: first: first
-- gone: sort: sort
-- gone: euclid: euclid
-- gone: factorial: factorial
-- gone: widest: widest
-- gone: grow: grow
-- gone: squares: go
-- gone: evens: odds

data Rose a = Rose a [Rose a] deriving Algebra
data Tree a = Tip | Fork (Tree a) a (Tree a)

len :: [a] -> Int
len [] = 0
len (_ : x) = 1 + len x

keep :: (a -> Bool) -> [a] -> [a]
keep p x = case x of
  a : y | p a -> a : rest
        | otherwise -> rest
    where rest = keep p y
  _ -> []

insert :: Int -> [Int] -> [Int]
insert a [] = [a]
insert a whole@(b : x) | a <= b = a : whole
                       | otherwise = b : insert a x

onto :: [a] -> [a] -> [a]
onto acc [] = acc
onto acc (a : x) = onto (a : acc) x

upto :: Int -> Int -> [Int]
upto m n = if m > n then [] else m : upto (m + 1) n

first :: Int -> [a] -> [a]
first n _ | n <= 0 = []
first _ [] = []
first n (a : x) = a : first (n - 1) x

sort :: [Int] -> [Int]
sort [] = []
sort (a : x) = sort small ++ [a] ++ sort large
  where small = [b | b <- x, b < a]
        large = [b | b <- x, b >= a]

euclid, ackermann :: Int -> Int -> Int
euclid a 0 = a
euclid a b = euclid b (a `mod` b)
ackermann 0 n = n + 1
ackermann m 0 = ackermann (m - 1) 1
ackermann m n = ackermann (m - 1) (ackermann m (n - 1))

factorial :: Int -> Int
factorial n | n <= 0 = 1
            | otherwise = n * factorial (n - 1)

rose :: Rose Int
rose = Rose 1 [Rose 2 [Rose 3 []], Rose 4 []]

size, widest :: Rose a -> Int
size (Rose _ kids) = 1 + sum [size kid | kid <- kids]
widest (Rose _ kids) = maximum (length kids : map widest kids)

labels :: Rose a -> [a]
labels (Rose a kids) = a : concatMap labels kids

grow :: [Int] -> Tree Int
grow [] = Tip
grow (a : x) = Fork (grow (filter (< a) x)) a (grow (filter (>= a) x))

member :: Int -> Tree Int -> Bool
member _ Tip = False
member a (Fork l b r) = case compare a b of { LT -> member a l; EQ -> True; GT -> member a r }

squares, evens, odds :: [Int] -> Int
squares = go 0
  where
    go s [] = s
    go s (a : x) = go (s + a * a) x
evens [] = 0
evens (a : x) = a + odds x
odds [] = 0
odds (_ : x) = evens x

insert ==> toFold
onto ==> toFold
upto ==> toFold
first ==> toFold
sort ==> toFold
euclid ==> toFold
factorial ==> toFold
size ==> toFold
widest ==> toFold
labels ==> toFold
grow ==> toFold
member ==> toFold
squares ==> toFold
evens ==> toFold
