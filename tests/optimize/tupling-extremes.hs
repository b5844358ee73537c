-- changes: spread minMax
-- same: (spread [3, -9, 4], minMax [7], minMax [2, 9, 1], minMax [] `seq` "lazy")
-- gone: minMax: minimum maximum
-- timed: \xs -> (spread xs, minMax xs) @ [1 .. 100000]

spread :: [Int] -> Int
spread xs = maximum xs - minimum xs

minMax :: [Int] -> (Int, Int)
minMax xs = (minimum xs, maximum xs)
