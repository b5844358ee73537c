-- changes: flatten quicksort
-- same: map quicksort [[], [1], [3, 1, 4, 1, 5, 9, 2, 6], [5, 4, 3, 2, 1]]
-- gone: quicksort: Tip Fork
-- timed: sum . quicksort @ [i * 7919 `mod` 20011 | i <- [1 .. 20000]]

data Tree a = Tip | Fork (Tree a) a (Tree a)

grow :: [Int] -> Tree Int
grow [] = Tip
grow (x : xs) = Fork (grow (filter (< x) xs)) x (grow (filter (>= x) xs))

flatten :: Tree a -> [a]
flatten Tip = []
flatten (Fork l x r) = flatten l ++ [x] ++ flatten r

quicksort :: [Int] -> [Int]
quicksort = flatten . grow
