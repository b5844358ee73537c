-- changes: bestPrefix
-- same: map bestPrefix [[], [-1], [3, -4, 2, -1, 5], [9, -1, -1]]
-- fast: 200000: bestPrefix (map toInteger [1 .. n]) == toInteger (n * (n + 1) `div` 2)
-- timed: bestPrefix @ [i * 7919 `mod` 101 - 50 | i <- [1 .. 2000]]

inits :: [a] -> [[a]]
inits [] = [[]]
inits (a : x) = [] : map (a :) (inits x)

bestPrefix :: [Integer] -> Integer
bestPrefix = maximum . map sum . inits
