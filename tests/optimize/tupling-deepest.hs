-- changes: deepest
-- same: map deepest [Leaf 1, comb 3, Node (comb 2) (comb 2), Node (Leaf 9) (comb 1)]
-- fast: 100000: deepest (comb n) == [0, 1]
-- timed: deepest @ comb 5000

data Tree = Leaf Int | Node Tree Tree

depth :: Tree -> Int
depth (Leaf _) = 0
depth (Node l r) = 1 + max (depth l) (depth r)

deepest :: Tree -> [Int]
deepest (Leaf x) = [x]
deepest (Node l r)
  | depth l > depth r = deepest l
  | depth l < depth r = deepest r
  | otherwise = deepest l ++ deepest r

comb :: Int -> Tree
comb 0 = Leaf 0
comb n = Node (comb (n - 1)) (Leaf n)
