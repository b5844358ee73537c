import Data.List (transpose, intercalate)
import Data.Ratio

newtype Matrix a = M [[a]] deriving Eq

instance Show a => Show (Matrix a) where
  show (M rows) = intercalate "\n" [unwords (map (pad . show) r) | r <- rows]
    where width = maximum (map (length . show) (concat rows))
          pad s = replicate (width - length s) ' ' ++ s

instance Functor Matrix where
  fmap f (M rows) = M (map (map f) rows)

infixl 7 <.>, |*|

(<.>) :: Num a => [a] -> [a] -> a
u <.> v = sum (zipWith (*) u v)

M a |*| M b = M [[r <.> c | c <- transpose b] | r <- a]

power m 1 = m
power m n | even n = let h = power m (n `div` 2) in h |*| h
          | otherwise = m |*| power m (n - 1)

determinant :: Num a => [[a]] -> a
determinant [] = 1
determinant (r:rs) = sum [(-1) ^ j * x * determinant (map (without j) rs) | (j, x) <- zip [0 ..] r]
  where without j xs = take j xs ++ drop (j + 1) xs

solve :: (Eq a, Fractional a) => [[a]] -> [a]
solve [] = []
solve rows = (last p - init p <.> xs) : xs
  where (zeros, (h : t) : others) = span ((== 0) . head) rows
        p = map (/ h) t
        xs = solve [zipWith (\a b -> a - c * b) r p | c : r <- zeros ++ others]

hilbert n = [[1 % (i + j - 1) | j <- [1 .. n]] | i <- [1 .. n]]

newtype Mod7 = Mod7 Int deriving (Eq, Show)

instance Num Mod7 where
  Mod7 a + Mod7 b = Mod7 ((a + b) `mod` 7)
  Mod7 a * Mod7 b = Mod7 (a * b `mod` 7)
  negate (Mod7 a) = Mod7 (negate a `mod` 7)
  fromInteger = Mod7 . fromInteger . (`mod` 7)
  abs = id
  signum = const 1

horner :: Num a => [a] -> a -> a
horner cs x = foldr (\c r -> c + x * r) 0 cs

trace :: [[Int]] -> Int
trace m = sum (zipWith (!!) m [0 ..])

main = do
  print (power (M [[1, 1], [1, 0]]) 90)
  print (fmap fromRational (M (hilbert 3)) :: Matrix Float)
  print (determinant (hilbert 5), determinant [[2, 5], [3, 1 :: Mod7]], trace [[1, 2], [3, 4]])
  print (solve (map (++ [1]) (hilbert 4)), solve [[0, 2, 3], [4, 1, 0.5 :: Double]])
  print (map (horner [1, -3, 0, 2]) [0, 1.5, -2], horner [1, 2, 3] (Mod7 5))
