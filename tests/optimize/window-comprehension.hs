-- changes: ways
-- same: map ways [-1 .. 9]
-- fast: 300: ways n > 0
-- timed: ways @ 22

ways :: Int -> Integer
ways n | n < 0 = 0 | n == 0 = 1 | otherwise = sum [ways (n - k) | k <- [1, 2, 3]]
