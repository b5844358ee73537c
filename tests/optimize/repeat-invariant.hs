-- changes: center
-- same: (center [], center [1, 5, 9], length (center [undefined]))
-- fast: 100000: length (filter (> 0) (center [1 .. n])) == n `div` 2
-- timed: sum . center @ [1 .. 100000]

center :: [Int] -> [Int]
center xs = [x - sum xs `div` length xs | x <- xs]
