-- changes: sums nested running means
-- same: (sums [3, 1, 4], take 3 (sums (1 : 2 : undefined)), length (sums [undefined]), map nested [[], [1, -1], [-1, 1]])
-- same: (running [2, 7, 1], means [0.1, 1e16, 0.3, -1e16])
-- fast: 100000: last (sums [1 .. n]) > 0 && nested [1 .. n] && sum (running [1 .. n]) > 0 && last (means (replicate n 1)) > 0
-- timed: sum . sums @ [1 .. 3000]

import Data.List (inits)

prefixes :: [a] -> [[a]]
prefixes [] = [[]]
prefixes (a : x) = [] : map (a :) (prefixes x)

sums :: [Int] -> [Int]
sums = map sum . inits

nested :: [Int] -> Bool
nested xs = and [sum p >= 0 | p <- prefixes xs]

running :: [Int] -> [Int]
running = map (length . filter even) . prefixes

means :: [Double] -> [Double]
means xs = [sum p / 2 | p <- inits xs]
