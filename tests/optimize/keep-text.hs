-- Nothing here gains a traversal, or only at the price of lazy accumulators.
--
-- changes:
-- same: (greet "you", squares 3, stats [1, 2], snd (stats [undefined]), ordered [2, 3, 1], take 5 primes)

import Data.List (sort)

len :: [a] -> Int
len []      = 0   -- no loop is made for its own sake
len (_ : x) = 1 + len x

greet :: String -> String
greet name = "hello, " ++ name ++ "!"

squares :: Int -> [Int]
squares n = [i * i | i <- [1 .. n]]

-- Whoever takes only the length must not meet an undefined item.
stats :: [Int] -> (Int, Int)
stats xs = (sum xs, length xs)

-- GHC's sort is no insertion sort, so it is not unfolded.
ordered :: [Int] -> [Int]
ordered = sort . map negate

shared :: [Int] -> ([Int], Int)
shared xs = let ys = map (* 2) xs in (ys, len ys)

halves :: [Int] -> ([Int], [Int])
halves xs = (filter even xs, filter odd xs)

primes :: [Int]
primes = 2 : filter (\n -> all (\p -> n `mod` p /= 0) small) [3 .. 20]
  where small = [2, 3]

-- The base case is reached once, so nothing is taken out of the loop.
ending :: [Int] -> [Int] -> [Int]
ending [] y = reverse y
ending (a : x) y = a : ending x y

isEven, isOdd :: [a] -> Bool
isEven [] = True
isEven (_ : x) = isOdd x
isOdd [] = False
isOdd (_ : x) = isEven x

main :: IO ()
main = do
  print (sum (map (+ 1) [1, 2 :: Int]))
  putStrLn (greet "all")
