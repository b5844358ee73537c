-- An Int wraps, so a range can end at maxBound, and + does not distribute over max.
--
-- changes: count from bestPrefix
-- same: (count (maxBound - 2) maxBound, count minBound (minBound + 1), count 3 1, from (maxBound - 1))
-- same: map bestPrefix [[maxBound, 1, -5], [-5, maxBound, 1], [minBound, -1, 3]]
-- timed: count 5 @ 1000000

import Data.List (inits)

count :: Int -> Int -> Int
count m n = length (filter even [m .. n])

from :: Int -> Int
from m = length [m ..]

bestPrefix :: [Int] -> Int
bestPrefix = maximum . map sum . inits
