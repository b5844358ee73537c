-- Programs as algebras: red is fold, and hom is hylo (Sheard and Fegaras, sections 3 and 4).
--
-- is: (total [3, 1, 4], len "ab", flatten (Fork (Fork Tip 1 Tip) 2 Tip)) = (8,2,[1,2])
-- is: (upto 2 5, quicksort [3, 1, 4, 1, 5]) = ([2,3,4,5],[1,1,3,4,5])
-- is: (sumUpto 1 100, sortedLength [3, 1, 4]) = (5050,3)
-- gone: sumUpto: upto total :
-- gone: sortedLength: quicksort len ++
-- eval: hyloTree [] (\l a r -> l ++ a : r) outTree (Fork Tip 1 Tip) == flatten (Fork Tip 1 Tip) => True

data Tree a = Tip | Fork (Tree a) a (Tree a) deriving Algebra

total :: [Int] -> Int
total = foldList 0 (+)

len :: [a] -> Int
len = foldList 0 (\_ r -> 1 + r)

flatten :: Tree a -> [a]
flatten = foldTree [] (\l a r -> l ++ a : r)

upto :: Int -> Int -> [Int]
upto m n = hyloList [] (:) (\i -> if i > n then NilF else ConsF i (i + 1)) m

split :: [Int] -> TreeF Int [Int]
split [] = TipF
split (a : x) = ForkF (filter (< a) x) a (filter (>= a) x)

quicksort :: [Int] -> [Int]
quicksort = hyloTree [] (\l a r -> l ++ a : r) split

-- The promotion theorem for hom, by matching and by normalising.
sumUpto :: Int -> Int -> Int
sumUpto m n = total (upto m n)

sumUpto ==> fusion

sortedLength :: [Int] -> Int
sortedLength = len . quicksort

sortedLength ==> normalize
