-- same: map total [Leaf 1, Fork (Leaf 2) (Fork (Leaf 3) (Leaf 4))]
-- gone: total: leaves ++ sum

data Tree a = Leaf a | Fork (Tree a) (Tree a)

fold :: (a -> b) -> (b -> b -> b) -> Tree a -> b
fold leaf _ (Leaf a) = leaf a
fold leaf fork (Fork l r) = fork (fold leaf fork l) (fold leaf fork r)

leaves :: Tree a -> [a]
leaves = fold (: []) (++)

total :: Tree Int -> Int
total = sum . fold (: []) (++)

split :: Code Int -> Code Int
split [| sum (x ++ y) |] = [| sum x + sum y |]

fuse :: Code (Tree Int -> Int) -> Code (Tree Int -> Int)
fuse [| f . fold leaf fork |] =
  letm leaf' a = f (leaf a)
       fork' (f l) (f r) = $(innermost split (unfold [| f (fork l r) |]))
  in [| fold leaf' fork' |]

total ==> fuse
