-- These operators have the Prelude's names, and none of its laws.
--
-- changes: backwards both
-- same: (backwards [1, 2, 3], total (backwards [1, 2, 3]), both [1, 2] [3])

import Prelude hiding ((+), (++))
import qualified Prelude as P

infixl 6 +
(+) :: Int -> Int -> Int
a + b = a * 2 - b

(++) :: [a] -> [a] -> [a]
a ++ b = b P.++ a

total :: [Int] -> Int
total [] = 0
total (a : x) = a + total x

backwards :: [a] -> [a]
backwards [] = []
backwards (a : x) = [a] ++ backwards x

both :: [Int] -> [Int] -> Int
both xs ys = sum (map (+ 1) (xs ++ ys))
