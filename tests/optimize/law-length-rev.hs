-- changes: rev size
-- same: map size [[], [1], [3, 1, 4]]
-- fast: 200000: size [1 .. n] == n
-- gone: size: rev ++
-- timed: size @ [1 .. 5000 :: Int]

rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]

size :: [a] -> Int
size x = length (rev x)
