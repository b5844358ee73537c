-- changes: toList rev2 snocAll
-- same: (toList (comb 4), rev2 "abc", snocAll [1, 2, 3])
-- fast: 100000: toList (comb n) == rev2 [n, n - 1 .. 1] && length (snocAll [1 .. n]) == n
-- timed: \n -> (sum (toList (comb n)), sum (rev2 [1 .. n]), sum (snocAll [1 .. n])) @ 2000

data Tree a = Leaf | Node (Tree a) a (Tree a)

foldTree :: b -> (b -> a -> b -> b) -> Tree a -> b
foldTree e _ Leaf = e
foldTree e f (Node l a r) = f (foldTree e f l) a (foldTree e f r)

toList :: Tree a -> [a]
toList = foldTree [] (\l a r -> l ++ [a] ++ r)

rev2 :: [a] -> [a]
rev2 = foldr (\a r -> r ++ [a]) []

snocAll :: [Int] -> [Int]
snocAll = foldl (\acc a -> acc ++ [a * 2]) []

comb :: Int -> Tree Int
comb 0 = Leaf
comb n = Node (comb (n - 1)) n Leaf
