-- changes: count
-- same: map (count (+ 1)) [[], [1], [3, 1, 4, 1, 5]]
-- gone: count: map
-- timed: count (+ 1) @ [1 .. 100000 :: Int]

count :: (a -> b) -> [a] -> Int
count f xs = length (map f xs)
