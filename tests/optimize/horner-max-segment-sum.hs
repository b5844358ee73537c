-- changes: mss
-- same: map mss [[], [-1], [3, -4, 2, -1, 5], [-2, 1, -3, 4, -1, 2, 1, -5, 4]]
-- fast: 200000: mss (map toInteger [1 .. n]) == toInteger (n * (n + 1) `div` 2)
-- timed: mss @ [i * 7919 `mod` 101 - 50 | i <- [1 .. 300]]

inits, tails :: [a] -> [[a]]
inits [] = [[]]
inits (a : x) = [] : map (a :) (inits x)
tails [] = [[]]
tails (a : x) = (a : x) : tails x

mss :: [Integer] -> Integer
mss = maximum . map sum . concat . map inits . tails
