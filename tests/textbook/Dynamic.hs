-- Recurrences, written naively and with tables.
fib :: Int -> Integer
fib 0 = 0
fib 1 = 1
fib n = fib (n-1) + fib (n-2)

stairs :: Int -> Int
stairs n
  | n < 0 = 0
  | n == 0 = 1
  | otherwise = stairs (n-1) + stairs (n-2) + stairs (n-3)

choose :: Int -> Int -> Int
choose n k | k == 0 || k == n = 1
           | otherwise = choose (n-1) (k-1) + choose (n-1) k

catalan :: Int -> Integer
catalan = (map c [0..] !!)
  where c 0 = 1
        c n = sum [catalan i * catalan (n-1-i) | i <- [0..n-1]]

change :: [Int] -> Int -> Integer
change coins = (foldr withCoin (1 : repeat 0) coins !!)
  where withCoin c ways = let new = take c ways ++ zipWith (+) new (drop c ways) in new

editDistance :: Eq a => [a] -> [a] -> Int
editDistance xs ys = last (foldl nextRow [0 .. length xs] ys)
  where
    nextRow row@(d:ds) y = scanl cell (d+1) (zip3 xs row ds)
      where cell left (x, diag, above) = minimum [above+1, left+1, diag + fromEnum (x /= y)]

lcs :: String -> String -> String
lcs [] _ = []
lcs _ [] = []
lcs (x:xs) (y:ys)
  | x == y = x : lcs xs ys
  | length (lcs xs (y:ys)) > length (lcs (x:xs) ys) = lcs xs (y:ys)
  | otherwise = lcs (x:xs) ys

knapsack :: [(Int, Int)] -> Int -> Int
knapsack [] _ = 0
knapsack ((w, v):items) room
  | w > room = knapsack items room
  | otherwise = max (knapsack items room) (v + knapsack items (room - w))

rob :: [Int] -> Int
rob [] = 0
rob [x] = x
rob (x:y:zs) = max (x + rob zs) (rob (y:zs))

main :: IO ()
main = do
  print (map fib [0, 4 .. 22], map stairs [0 .. 15], choose 16 7)
  print (map catalan [0 .. 25], change [1, 2, 5, 10, 20, 50] 300)
  print (editDistance "derivation" "calculation", lcs "fusion" "unfold")
  print (map (knapsack [(3, 4), (4, 5), (2, 3), (9, 14), (5, 8)]) [0, 5 .. 25], rob [n * n `mod` 17 | n <- [1 .. 20]])
