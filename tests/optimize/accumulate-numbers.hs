-- changes: digits hanoi evensAcc qsort
-- same: (digits 9071, hanoi 3 'a' 'b' 'c', evensAcc [1 .. 9], qsort [3, 1, 4, 1, 5])
-- fast: 200000: length (evensAcc [1 .. n]) == n `div` 2
-- derives: <- xs, x1 < p]
-- timed: \n -> length (hanoi n 'a' 'b' 'c') @ 16

digits :: Int -> [Int]
digits 0 = []
digits n = digits (n `div` 10) ++ [n `mod` 10]

hanoi :: Int -> a -> a -> a -> [(a, a)]
hanoi 0 _ _ _ = []
hanoi n a b c = hanoi (n - 1) a c b ++ [(a, b)] ++ hanoi (n - 1) c b a

evensAcc :: [Int] -> [Int]
evensAcc xs = go [] xs
  where go acc [] = acc
        go acc (y : ys) | even y = go (acc ++ [y]) ys
                        | otherwise = go acc ys

qsort :: [Int] -> [Int]
qsort [] = []
qsort (p : xs) = qsort [x | x <- xs, x < p] ++ [p] ++ qsort [x | x <- xs, x >= p]
