-- changes: oneVar safeMean meanSq balance
-- same: (oneVar [0.1, 1e8, 0.3, -1e8], map safeMean [[], [3, 4, 9]], meanSq [1, 2, 7], balance [1, 2, 4])
-- gone: oneVar: sum length map
-- gone: safeMean: sum length
-- gone: meanSq: sum length map
-- gone: balance: length filter
-- timed: \xs -> (safeMean xs, meanSq xs, balance xs) @ [1 .. 100000]

oneVar :: [Double] -> Double
oneVar xs = sum (map (^ 2) xs) / n - (sum xs / n) ^ 2 where n = fromIntegral (length xs)

safeMean :: [Int] -> Int
safeMean xs
  | n == 0 = 0
  | otherwise = sum xs `div` n
  where n = length xs

meanSq :: [Int] -> Int
meanSq xs = let ys = map (^ 2) xs in sum ys `div` length ys

balance :: [Int] -> Int
balance xs = length (filter even xs) - length (filter odd xs)
