-- changes: products
-- same: [products xs ys | xs <- [[], [2], [1, 2, 3]], ys <- [[], [5], [4, 2, 9]]]
-- gone: products: <- concatMap map filter ++
-- timed: \xs -> products xs xs @ [1 .. 2000]

products :: [Int] -> [Int] -> Int
products xs ys = sum [x * y | x <- xs, y <- ys, x /= y]
