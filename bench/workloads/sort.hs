-- Insertion sort of Peano numbers, by conditional equations. Only the input and the checksum use Int.

data Nat = Z | S Nat
data List = Nil | Cons Nat List

atMost :: Nat -> Nat -> Bool
atMost Z _ = True
atMost (S _) Z = False
atMost (S m) (S n) = atMost m n

insert :: Nat -> List -> List
insert m Nil = Cons m Nil
insert m (Cons n l)
  | atMost m n = Cons m (Cons n l)
  | otherwise = Cons n (insert m l)

sort :: List -> List
sort Nil = Nil
sort (Cons n l) = insert n (sort l)

peano :: Int -> Nat
peano 0 = Z
peano i = S (peano (i - 1))

numbers :: Int -> Int -> List
numbers 0 _ = Nil
numbers i seed = Cons (peano (seed `mod` 200)) (numbers (i - 1) (seed * 48271 `mod` 2147483647))

value :: Nat -> Int
value Z = 0
value (S n) = 1 + value n

checksum :: List -> Int
checksum Nil = 0
checksum (Cons n l) = (value n + 31 * checksum l) `mod` 1000000007

main :: IO ()
main = print (checksum (sort (numbers 1800 1)))
