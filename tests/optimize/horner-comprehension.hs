-- changes: mss2
-- same: map mss2 [[], [-1], [3, -4, 2, -1, 5], [-2, 1, -3, 4, -1, 2, 1, -5, 4]]
-- fast: 200000: mss2 (map toInteger [1 .. n]) == toInteger (n * (n + 1) `div` 2)
-- timed: mss2 @ [i * 7919 `mod` 101 - 50 | i <- [1 .. 300]]

import Data.List (inits, tails)

mss2 :: [Integer] -> Integer
mss2 xs = maximum [sum s | t <- tails xs, s <- inits t]
