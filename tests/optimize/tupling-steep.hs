-- changes: steep average
-- same: map steep [[], [0], [1], [9, 5, 2], [2, 5, 9], [6, 9, 1, 1]]
-- fast: 200000: steep [n, n - 1 .. 1]
-- timed: steep @ [5000, 4999 .. 1]

steep :: [Int] -> Bool
steep [] = True
steep (a : x) = a > average x && steep x

average :: [Int] -> Int
average x = sum x `div` max 1 (length x)
