-- changes: trib rob fibN
-- same: (map trib [-1 .. 9], map rob [[], [4], [2, 7, 9, 3, 1]], map fibN (take 8 (iterate S Z)))
-- fast: 300: trib n > 0 && rob [1 .. n] > n && fibN (iterate S Z !! 80) > 0
-- timed: \n -> (trib n, rob [1 .. n]) @ 25

data Nat = Z | S Nat

trib :: Int -> Integer
trib n | n < 3 = 1
       | otherwise = trib (n - 1) + trib (n - 2) + trib (n - 3)

rob :: [Int] -> Int
rob [] = 0
rob [a] = a
rob (a : b : x) = max (a + rob x) (rob (b : x))

fibN :: Nat -> Int
fibN Z = 0
fibN (S Z) = 1
fibN (S (S n)) = fibN (S n) + fibN n
