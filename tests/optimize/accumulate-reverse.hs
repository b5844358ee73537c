-- changes: rev
-- same: map rev [[], [1], [3, 1, 4]]
-- fast: 200000: rev [1 .. n] == [n, n - 1 .. 1]
-- timed: sum . rev @ [1 .. 5000 :: Int]

rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]
