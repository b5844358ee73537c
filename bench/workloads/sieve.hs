-- Sieves Peano numbers for primes, by conditional equations. Only the input and the checksum use Int.

data Nat = Z | S Nat
data List = Nil | Cons Nat List

atMost :: Nat -> Nat -> Bool
atMost Z _ = True
atMost (S _) Z = False
atMost (S m) (S n) = atMost m n

minus :: Nat -> Nat -> Nat
minus m Z = m
minus (S m) (S n) = minus m n

divides :: Nat -> Nat -> Bool
divides _ Z = True
divides m n
  | atMost m n = divides m (minus n m)
  | otherwise = False

strike :: Nat -> List -> List
strike _ Nil = Nil
strike m (Cons n l)
  | divides m n = strike m l
  | otherwise = Cons n (strike m l)

sieve :: List -> List
sieve Nil = Nil
sieve (Cons n l) = Cons n (sieve (strike n l))

numbers :: Int -> Nat -> List
numbers 0 _ = Nil
numbers i n = Cons n (numbers (i - 1) (S n))

value :: Nat -> Int
value Z = 0
value (S n) = 1 + value n

checksum :: List -> Int
checksum Nil = 0
checksum (Cons n l) = (value n + 31 * checksum l) `mod` 1000000007

main :: IO ()
main = print (checksum (sieve (numbers 1600 (S (S Z)))))
