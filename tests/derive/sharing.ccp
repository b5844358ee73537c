-- fast: 60: tower n == 2 ^ n
-- fast: 20000: sum (scaled [1 .. n] [1 .. n]) > 0
-- gone: tower: twice

twice :: Int -> Int
twice v = v + v

tower :: Int -> Int
tower n = if n == 0 then 1 else twice (tower (n - 1))

scale :: Int -> [Int] -> [Int]
scale k = map (\a -> a * k)

scaled :: [Int] -> [Int] -> [Int]
scaled x y = scale (sum x) y

tower ==> unfold
scaled ==> unfold
