-- changes: evens firstBig anyZero
-- same: take 5 (evens [1 ..])
-- same: firstBig (10 : 200 : undefined)
-- same: anyZero (3 : 0 : undefined)
-- same: fst (both (7 : undefined))
-- timed: \xs -> (head (reverse (evens xs)), firstBig xs, anyZero xs) @ [-100000 .. -1] ++ [200]

evens :: [Int] -> [Int]
evens = map (* 2) . filter even

firstBig :: [Int] -> Int
firstBig xs = head (filter (> 100) (map (+ 1) xs))

anyZero :: [Int] -> Bool
anyZero xs = or (map (== 0) xs)

both :: [Int] -> (Bool, Int)
both xs = (null xs, length xs)
