-- changes: tower
-- same: map doubling [0, 1, 5]
-- fast: 60: doubling n == 2 ^ n
-- fast: 60: tower (replicate n 0) == 2 ^ n
-- timed: tower @ [1 .. 100000]

doubling :: Int -> Int
doubling 0 = 1
doubling n = let half = doubling (n - 1) in half + half

twice :: Int -> Int
twice v = v + v

tower :: [Int] -> Int
tower = foldr (\a r -> a + twice r) 1 . map (* 2)
