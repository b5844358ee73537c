-- changes: leaders suffixSums
-- same: map leaders [[], [1], [3, 9, 4, 4, 1], [1, 2, 3]]
-- same: (suffixSums [3, 1, 4], length (take 2 (suffixSums (1 : undefined : undefined))))
-- fast: 100000: length (leaders [n, n - 1 .. 1]) == n && length (filter even (suffixSums [1 .. n])) > 0
-- timed: \xs -> (sum (leaders xs), sum (suffixSums xs)) @ [3000, 2999 .. 1]

leaders :: [Int] -> [Int]
leaders [] = []
leaders [a] = [a]
leaders (a : x) | a > maximum x = a : leaders x
                | otherwise = leaders x

suffixSums :: [Int] -> [Int]
suffixSums [] = []
suffixSums xs@(_ : t) = sum xs : suffixSums t
