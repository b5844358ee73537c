-- changes: sumTails
-- same: (sumTails [3, 1, 4], length (take 3 (sumTails (1 : 2 : undefined))))
-- fast: 100000: sum (sumTails (replicate n 1)) == n * (n + 1) `div` 2
-- timed: sum . sumTails @ [1 .. 3000]

import Data.List (tails)

sumTails :: [Int] -> [Int]
sumTails = map sum . tails
