-- changes: maxList power
-- same: (maxList [3, 9, 2], map (power 3) [0 .. 9])
-- fast: 1000: maxList [1 .. n] == n && power 1 (2 ^ (60 :: Int)) == 1
-- timed: \n -> (maxList [1 .. n], power 3 1000) @ 22

maxList :: [Int] -> Int
maxList [a] = a
maxList (a : x) = if a > maxList x then a else maxList x

power :: Integer -> Int -> Integer
power _ 0 = 1
power x n | even n = power x (n `div` 2) * power x (n `div` 2)
          | otherwise = x * power x (n - 1)
