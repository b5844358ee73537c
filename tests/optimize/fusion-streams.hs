-- changes: firstSquares below collatz
-- same: (map firstSquares [-1, 0, 1, 5], map below [0, 2, 50], map collatz [1, 6, 27])
-- gone: firstSquares: take map filter ..
-- gone: collatz: iterate takeWhile
-- timed: \n -> (firstSquares n, below (n * n), sum (map collatz [1 .. n `div` 50])) @ 100000

firstSquares :: Int -> Int
firstSquares n = sum (take n (map (^ 2) (filter odd [1 ..])))

below :: Int -> Int
below n = sum (takeWhile (< n) (map (\k -> k * k) (iterate (+ 1) 1)))

collatz :: Int -> Int
collatz = length . takeWhile (/= 1) . iterate (\n -> if even n then n `div` 2 else 3 * n + 1)
