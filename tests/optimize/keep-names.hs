-- changes: shift clash minus
-- same: shift 10 [1, 2, 3]
-- same: clash (+ 1) 5 [1, 2]
-- same: minus 10 [1, 2, 3]
-- timed: \xs -> (shift 1 xs, clash (+ 1) 2 xs, minus 3 xs) @ [1 .. 100000]

import Prelude hiding (length)

length :: [a] -> Int
length _ = 42

shift :: Int -> [Int] -> Int
shift x xs = sum (map (\a -> a + x) (map (\x -> x * 2) xs)) + length (map negate xs)

clash :: (Int -> Int) -> Int -> [Int] -> Int
clash go map xs = foldr (\a r -> go a + map * r) 0 (filter odd xs)

minus :: Int -> [Int] -> Int
minus k = foldr (-) (-1) . Prelude.map (\a -> k - (a - 1))
