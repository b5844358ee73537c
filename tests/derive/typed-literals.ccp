-- same: (wraps 64, half)

power :: Int -> Int
power n = 2 ^ n

wraps :: Int -> String
wraps n = show (power n)

third :: Double -> Double
third v = v + 3

half :: String
half = show (third (abs 1) + fromIntegral (length ""))

wraps ==> unfold
half ==> unfold
