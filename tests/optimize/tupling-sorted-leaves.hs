-- changes: sortedT
-- same: map sortedT [Leaf undefined, comb 5, Node (Leaf 3) (comb 2), Node (Leaf 1) (Leaf 1)]
-- fast: 100000: sortedT (comb n)
-- timed: sortedT @ comb 5000

data LT = Leaf Int | Node LT LT

minLeaf, maxLeaf :: LT -> Int
minLeaf (Leaf x) = x
minLeaf (Node l r) = min (minLeaf l) (minLeaf r)
maxLeaf (Leaf x) = x
maxLeaf (Node l r) = max (maxLeaf l) (maxLeaf r)

sortedT :: LT -> Bool
sortedT (Leaf _) = True
sortedT (Node l r) = maxLeaf l <= minLeaf r && sortedT l && sortedT r

comb :: Int -> LT
comb 0 = Leaf 0
comb n = Node (comb (n - 1)) (Leaf n)
