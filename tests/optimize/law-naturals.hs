-- changes: mul area
-- same: [area (nat a) (nat b) | a <- [0, 1, 3], b <- [0, 2]] ++ [area Z undefined]
-- fast: 100000: area (nat n) (nat n) == n * n
-- timed: \n -> area n n @ nat 100

data Nat = Z | S Nat

toInt :: Nat -> Int
toInt Z = 0
toInt (S n) = 1 + toInt n

add, mul :: Nat -> Nat -> Nat
add Z m = m
add (S n) m = S (add n m)

mul Z _ = Z
mul (S n) m = add (mul n m) m

area :: Nat -> Nat -> Int
area a b = toInt (mul a b)

nat :: Int -> Nat
nat 0 = Z
nat n = S (nat (n - 1))
