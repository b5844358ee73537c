-- changes: annotate
-- same: foldTree [] (\l a r -> l ++ a : r) (annotate (Node (comb 2) 0 (comb 3)))
-- same: case annotate (Node undefined 0 undefined) of { Node _ _ _ -> "lazy" }
-- fast: 100000: foldTree 0 (\l a r -> l + a + r) (annotate (comb n)) == n * (n + 1) `div` 2
-- timed: foldTree 0 (\l a r -> l + a + r) . annotate @ comb 3000

data Tree a = Leaf | Node (Tree a) a (Tree a)

size :: Tree a -> Int
size Leaf = 0
size (Node l _ r) = size l + 1 + size r

annotate :: Tree a -> Tree Int
annotate Leaf = Leaf
annotate t@(Node l _ r) = Node (annotate l) (size t) (annotate r)

foldTree :: b -> (b -> a -> b -> b) -> Tree a -> b
foldTree e _ Leaf = e
foldTree e f (Node l a r) = f (foldTree e f l) a (foldTree e f r)

comb :: Int -> Tree Int
comb 0 = Leaf
comb n = Node (comb (n - 1)) n Leaf
