-- Clear and slow, with no calculation: `squiggol optimize examples/naive.hs`.
--
-- changes: rev score fib mss
-- same: (rev "abc", score [1 .. 9], fib 10, mss [3, -4, 2, -1, 5])
-- fast: 100000: head (rev [1 .. n]) == n && fib 80 > 0 && mss (map toInteger [1 .. n]) > 0

import Data.List (inits, tails)

rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]

score :: [Int] -> Int
score = sum . map (* 3) . filter even

fib :: Int -> Integer
fib n = if n < 2 then toInteger n else fib (n - 1) + fib (n - 2)

-- The largest sum of a segment.
mss :: [Integer] -> Integer
mss = maximum . map sum . concatMap inits . tails
