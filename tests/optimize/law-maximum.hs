-- changes: leaves biggest
-- same: map biggest [Leaf (-3), comb 4, Node (Leaf 7) (comb 2)]
-- fast: 100000: biggest (comb n) == n
-- gone: biggest: leaves maximum
-- timed: biggest @ comb 3000

data LT = Leaf Int | Node LT LT

leaves :: LT -> [Int]
leaves (Leaf x) = [x]
leaves (Node l r) = leaves l ++ leaves r

biggest :: LT -> Int
biggest t = maximum (leaves t)

comb :: Int -> LT
comb 0 = Leaf 0
comb n = Node (comb (n - 1)) (Leaf n)
