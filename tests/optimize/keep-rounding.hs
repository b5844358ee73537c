-- changes: total backwards
-- same: total [1e16, 1, -1e16, 1] [1, 1e16, 1, -1e16]
-- same: backwards [0.1, 0.2, 0.3, 1e16, -1e16]
-- timed: \xs -> (total xs xs, backwards xs) @ [1 .. 100000]

total :: [Double] -> [Double] -> Double
total xs ys = sum (xs ++ ys)

backwards :: [Double] -> Double
backwards xs = sum (reverse xs)
