-- changes: diameter
-- same: map diameter [Nil, path 1, path 4, Node (path 3) (path 5), Node Nil (Node (path 4) (path 4))]
-- fast: 100000: diameter (path n) == n
-- timed: diameter @ path 5000

data Tree = Nil | Node Tree Tree

height :: Tree -> Int
height Nil = 0
height (Node l r) = 1 + max (height l) (height r)

diameter :: Tree -> Int
diameter Nil = 0
diameter (Node l r) = max (height l + 1 + height r) (max (diameter l) (diameter r))

path :: Int -> Tree
path 0 = Nil
path n = Node (path (n - 1)) Nil
