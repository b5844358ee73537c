{-# LANGUAGE BangPatterns #-}
-- Puzzles about numbers and their digits.
import Data.Char (digitToInt)
import Data.List

multiples :: Int -> Int
multiples n = sum [x | x <- [1..n-1], x `mod` 7 == 0 || x `mod` 11 == 0]

fibs :: [Integer]
fibs = 1 : 1 : zipWith (+) fibs (tail fibs)

digitSum :: Integer -> Int
digitSum = sum . map digitToInt . show

squareGap :: Integer -> Integer
squareGap n = sum [1..n] ^ 2 - sum (map (^2) [1..n])

collatz :: Int -> Int
collatz = go 1
  where go !steps 1 = steps
        go !steps n | even n = go (steps + 1) (n `quot` 2)
                    | otherwise = go (steps + 1) (3 * n + 1)

windowProduct :: Int -> String -> Int
windowProduct k = maximum . map (product . take k) . filter ((>= k) . length) . tails . map digitToInt

triples p = [(a, b, c) | a <- [1 .. p `div` 3], b <- [a .. p `div` 2], let c = p - a - b, a*a + b*b == c*c]

period :: Int -> Int
period d = go 1 []
  where go 0 _ = 0
        go r seen = case elemIndex r seen of
          Just i -> i + 1
          Nothing -> go (10 * r `mod` d) (r : seen)

trianglePath :: [[Int]] -> Int
trianglePath = head . foldr1 (\row below -> zipWith3 (\x l r -> x + max l r) row below (tail below))

mean :: [Double] -> Double
mean = go 0 0
  where go !s !n [] = s / n
        go !s !n (x:xs) = go (s + x) (n + 1) xs

main = do
  print $ multiples 10000
  print $ sum . filter even . takeWhile (< 10^12) $ fibs
  print $ findIndex ((>= 200) . length . show) fibs
  print (digitSum (3 ^ 500), digitSum (product [1..80]), squareGap 250)
  print $ maximum [(collatz n, n) | n <- [1..3000]]
  print $ windowProduct 6 (show (7 ^ 120))
  print $ triples 420
  print $ maximum [n | a <- [50..99], b <- [a..99], let n = a * b, show n == reverse (show n)]
  print $ last (sortOn period [1..100])
  print $ trianglePath [[(i * 31 + j * 17) `mod` 50 | j <- [0..i]] | i <- [0..30]]
  print (sort (permutations "abcdef") !! 500, mean [1..100000], read (reverse (show (2 ^ 70))) + 1)
