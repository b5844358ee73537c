-- changes: average
-- same: map average [[], [7], [3, 1, 4, 1, 5]]
-- gone: average: sum length
-- timed: average @ [1 .. 100000]

average :: [Int] -> Int
average x = sum x `div` max 1 (length x)
