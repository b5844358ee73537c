-- An unknown import may replace a name, or make one ambiguous that a result would like to use.
-- changes: isEmpty
-- derives: Prelude.null
-- ghc: (isEmpty "", total (fromList [(1, 2), (3, 4)]), twice (fromList [(1, 2)])) = (True,12,fromList [(1,8)])
import Data.Map hiding (foldr)
import Prelude hiding (map)

isEmpty :: [a] -> Bool
isEmpty x = length x == 0

total :: Map Int Int -> Int
total m = sum (map (* 2) m)

twice m = map (* 2) (map (* 2) m)
