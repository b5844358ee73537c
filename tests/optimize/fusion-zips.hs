-- changes: dot2 weighted
-- same: (dot2 [1, 2, 3] [4, 5], dot2 [] undefined, dot2 [1] [1 ..], weighted [5, 7, 9])
-- gone: dot2: zipWith map
-- gone: weighted: zip <- concatMap
-- timed: \xs -> (dot2 xs xs, weighted xs) @ [1 .. 100000]

dot2 :: [Int] -> [Int] -> Int
dot2 xs ys = sum (zipWith (*) (map (+ 1) xs) (map (* 2) ys))

weighted :: [Int] -> Int
weighted xs = sum [i * x | (i, x) <- zip [1 ..] xs]
