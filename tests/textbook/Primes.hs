import Data.List (group, foldl')

primes :: [Int]
primes = 2 : filter isPrime [3,5..]

isPrime :: Int -> Bool
isPrime n = n > 1 && all (\p -> n `mod` p /= 0) (takeWhile (\p -> p*p <= n) primes)

sieve (p:xs) = p : sieve [x | x <- xs, x `rem` p > 0]

factors :: Int -> [Int]
factors n = go n primes
  where go 1 _ = []
        go m ps@(p:rest)
          | p * p > m      = [m]
          | (q, 0) <- m `divMod` p = p : go q ps
          | otherwise      = go m rest

totient :: Int -> Int
totient n = product [(p - 1) * p ^ (length g - 1) | g@(p:_) <- group (factors n)]

divisorSum :: Int -> Int
divisorSum n = sum [d | d <- [1 .. n `div` 2], n `mod` d == 0]

goldbach n = head [(p, n - p) | p <- primes, isPrime (n - p)]

powMod :: Integer -> Integer -> Integer -> Integer
powMod _ 0 _ = 1
powMod b e m | even e    = powMod (b * b `mod` m) (e `div` 2) m
             | otherwise = b * powMod b (e - 1) m `mod` m

egcd :: Integral a => a -> a -> (a, a, a)
egcd a 0 = (a, 1, 0)
egcd a b = let (g, x, y) = egcd b (a `mod` b) in (g, y, x - a `div` b * y)

main :: IO ()
main = do
  print (take 25 (sieve [2..]), primes !! 2000)
  print (factors 987654321987, map totient [1, 36, 97, 10080])
  print [n | n <- [1 .. 500], divisorSum n == n]
  print (map goldbach [28, 100, 9998])
  print [p | p <- takeWhile (< 130) primes, powMod 3 (2 ^ p - 2) (2 ^ p - 1) == 1]
  print (egcd 240 (46 :: Int), egcd (2 ^ 70 + 1) (3 ^ 30), foldl' lcm 1 [1 .. 30])
