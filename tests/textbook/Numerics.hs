import Numeric (showFFloat, showEFloat)

within :: Double -> [Double] -> Double
within eps (a:b:rest) | abs (a - b) <= eps = b
                      | otherwise          = within eps (b:rest)

root x = within 1e-12 (iterate (\a -> (a + x / a) / 2) 1)

simpson :: (Double -> Double) -> Double -> Double -> Int -> Double
simpson f a b n = h / 3 * sum [w i * f (a + fromIntegral i * h) | i <- [0 .. n]]
  where h = (b - a) / fromIntegral n
        w i | i == 0 || i == n = 1
            | odd i            = 4
            | otherwise        = 2

bisect :: (Ord a, Fractional a) => (a -> a) -> a -> a -> a
bisect f lo hi
  | mid == lo || mid == hi          = mid
  | signum (f mid) == signum (f lo) = bisect f mid hi
  | otherwise                       = bisect f lo mid
  where mid = (lo + hi) / 2

data Dual = Dual Double Double deriving (Eq, Show)

instance Num Dual where
  Dual a a' + Dual b b' = Dual (a + b) (a' + b')
  Dual a a' * Dual b b' = Dual (a * b) (a' * b + a * b')
  negate (Dual a a')    = Dual (-a) (-a')
  abs d                 = d * signum d
  signum (Dual a _)     = Dual (signum a) 0
  fromInteger n         = Dual (fromInteger n) 0

instance Fractional Dual where
  recip (Dual a a') = Dual (1 / a) (-a' / a ^ 2)
  fromRational r    = Dual (fromRational r) 0

variance :: [Double] -> Double
variance xs = sum [(x - mean xs) ^ 2 | x <- xs] / fromIntegral (length xs - 1)

mean :: Fractional a => [a] -> a
mean xs = sum xs / fromIntegral (length xs)

epsilon :: (Eq a, Fractional a) => a
epsilon = last (takeWhile (\e -> 1 + e /= 1) (iterate (/ 2) 1))

main :: IO ()
main = do
  print (map root [2, 1e-4, 12345.678])
  print (simpson sin 0 pi 100, simpson (\x -> exp (-x * x)) (-4) 4 64)
  print (bisect (\x -> cos x - x) 0 1 :: Double, bisect (\x -> cos x - x) 0 1 :: Float)
  print ((\x -> (x ^ 3 - 2.5) / (x + 1)) (Dual 2 1))
  print (variance [0.1, 0.4 .. 5], epsilon :: Float, epsilon :: Double)
  print (sum (map recip [1 .. 1000]) :: Float, sum (map recip [1000, 999 .. 1]) :: Float)
  mapM_ (\x -> putStrLn (showFFloat (Just 3) x " " ++ showEFloat (Just 2) x "")) [pi, -1e-3, 6.02e23 :: Double]
  print (isNaN (0 / 0), isInfinite (log 0), truncate 1e20, properFraction (-7.25), atan2 1 (-1), significand 48, exponent 48)
