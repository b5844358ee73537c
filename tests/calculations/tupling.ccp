-- same: (deepest (comb 3), stats rose, sums 7, shape ["ab", "", "c"], several 2 [3, 1, 4], extremes [3, 1, 4])
-- same: (summary program, pairs [1, 2, 3, 4, 5], choose True [1, 2], choose False [3], counts "a b  c")
-- fast: 50000: deepest (comb n) == [0, 1]
-- fast: 50000: diameter (comb n) == n + 1
-- gone: deepest: depth
-- gone: diameter: depth
-- gone: stats: size height
-- gone: sums: sumTo factorial
-- gone: shape: totalLength
-- gone: several: sum filter any reverse
-- gone: extremes: minimum maximum
-- gone: summary: cost costOf literals literalsOf
-- gone: pairs: firsts seconds
-- gone: counts: filter length
-- eval: length (solutions tupling [| \x y -> (sum x, length y) |]) => 0
-- eval: length (solutions tupling [| \x -> (take 2 x, length x) |]) => 0

data Tree = Leaf Int | Node Tree Tree
data Rose a = Rose a [Rose a]
data Expr = Const Int | Plus Expr Expr | Block [Stmt] Expr
data Stmt = Print Expr | Then Stmt Stmt

comb :: Int -> Tree
comb 0 = Leaf 0
comb n = Node (comb (n - 1)) (Leaf n)

depth, diameter :: Tree -> Int
depth (Leaf _) = 0
depth (Node l r) = 1 + max (depth l) (depth r)
diameter (Leaf _) = 0
diameter (Node l r) = maximum [depth l + 2 + depth r, diameter l, diameter r]

deepest :: Tree -> [Int]
deepest (Leaf a) = [a]
deepest (Node l r)
  | left > right = deepest l
  | left < right = deepest r
  | otherwise = deepest l ++ deepest r
  where (left, right) = (depth l, depth r)

rose :: Rose Int
rose = Rose 1 [Rose 2 [Rose 3 []], Rose 4 []]

size, height :: Rose a -> Int
size (Rose _ kids) = 1 + sum (map size kids)
height (Rose _ kids) = 1 + maximum (0 : [height kid | kid <- kids])

stats :: Rose Int -> (Int, Int)
stats t = (size t, height t)

sumTo, factorial :: Int -> Int
sumTo 0 = 0
sumTo n = n + sumTo (n - 1)
factorial 0 = 1
factorial 1 = 1
factorial n = n * factorial (n - 1)

sums :: Int -> (Int, Int)
sums n = (sumTo n, factorial n)

-- length is used at two types.
totalLength :: [[a]] -> Int
totalLength [] = 0
totalLength (a : x) = length a + totalLength x

shape :: [String] -> (Int, Int)
shape x = (length x, totalLength x)

several :: Int -> [Int] -> (Int, Int, Bool, [Int])
several k x = (sum (map (* k) x), length (filter even x), any (> k) x, reverse x)

extremes, pairs :: [Int] -> (Int, Int)
extremes x = (minimum x, maximum x)
pairs x = (firsts x, seconds x)

firsts, seconds :: [Int] -> Int
firsts (a : _ : x) = a + firsts x
firsts _ = 0
seconds (_ : b : x) = b + seconds x
seconds _ = 0

choose :: Bool -> [Int] -> Int
choose False x = length x
choose True x = sum x * product x

counts :: String -> [Int]
counts s = [count ' ', count 'a', length s]
  where count c = length (filter (== c) s)

program :: Expr
program = Block [Then (Print (Const 1)) (Print (Plus (Const 2) (Const 3)))] (Const 4)

cost :: Expr -> Int
cost (Const _) = 1
cost (Plus a b) = cost a + cost b
cost (Block body e) = sum (map costOf body) + cost e

costOf :: Stmt -> Int
costOf (Print e) = 1 + cost e
costOf (Then a b) = costOf a + costOf b

literals :: Expr -> [Int]
literals (Const n) = [n]
literals (Plus a b) = literals a ++ literals b
literals (Block body e) = concatMap literalsOf body ++ literals e

literalsOf :: Stmt -> [Int]
literalsOf (Print e) = literals e
literalsOf (Then a b) = literalsOf a ++ literalsOf b

summary :: Expr -> (Int, [Int])
summary e = (cost e, literals e)

deepest ==> tupling
diameter ==> tupling
stats ==> tupling
sums ==> tupling
shape ==> tupling
several ==> tupling
extremes ==> tupling
pairs ==> tupling
choose ==> tupling
counts ==> tupling
summary ==> tupling
