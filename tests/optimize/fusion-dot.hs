-- changes: dot
-- same: [dot xs ys | xs <- [[], [2], [1, 2, 3]], ys <- [[], [5], [4, 2, 9, 1]]]
-- gone: dot: zipWith map
-- timed: \xs -> dot xs xs @ [1 .. 100000]

dot :: [Int] -> [Int] -> Int
dot xs ys = sum (zipWith (*) (map (+ 1) xs) ys)
