-- changes: leaves total
-- same: map total [Leaf 1, comb 5, Node (comb 2) (comb 3)]
-- fast: 200000: total (comb n) == n * (n + 1) `div` 2
-- gone: total: leaves ++
-- timed: total @ comb 5000

data Tree = Leaf Int | Node Tree Tree

leaves :: Tree -> [Int]
leaves (Leaf x) = [x]
leaves (Node l r) = leaves l ++ leaves r

total :: Tree -> Int
total t = sum (leaves t)

comb :: Int -> Tree
comb 0 = Leaf 0
comb n = Node (comb (n - 1)) (Leaf n)
