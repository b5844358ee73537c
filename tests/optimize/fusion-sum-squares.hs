-- changes: sumSquares
-- same: map sumSquares [-1, 0, 1, 2, 10, 100]
-- gone: sumSquares: upto map :
-- timed: sumSquares @ 1000000

upto :: Int -> Int -> [Int]
upto m n = if m > n then [] else m : upto (m + 1) n

sumSquares :: Int -> Int
sumSquares n = sum (map (\x -> x * x) (upto 1 n))
