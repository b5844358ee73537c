-- Only its being `main` says that the monad is `IO`.
-- changes: total
-- is: total [1, 2] = 6
total :: [Int] -> Int
total xs = sum (map (* 2) xs)

idle = return ()

main = idle
