-- changes: pyth isPrime
-- same: (pyth 20, filter isPrime [-1 .. 30])
-- gone: pyth: <- .. concatMap
-- timed: pyth @ 200

pyth :: Int -> Int
pyth n = length [() | a <- [1 .. n], b <- [a .. n], c <- [b .. n], a * a + b * b == c * c]

isPrime :: Int -> Bool
isPrime n = n > 1 && null [d | d <- [2 .. n - 1], n `mod` d == 0]
