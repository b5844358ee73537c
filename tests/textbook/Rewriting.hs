-- A specification as a translator would write it: prefix constructors, conditions as guards.
module Main where

import Prelude (Eq (..), Show (..), IO, print, (&&), otherwise)

data Xbool = Xtrue | Xfalse deriving (Show, Eq)
data Nat = D0 | S Nat deriving (Show, Eq)
data List = Nil | Cons Nat List deriving (Show, Eq)
data Pair = Pair List List deriving (Show, Eq)

d3 :: Nat
d7 :: Nat
lt :: Nat -> Nat -> Xbool
plus :: Nat -> Nat -> Nat
times :: Nat -> Nat -> Nat
minus :: Nat -> Nat -> Nat
mod :: Nat -> Nat -> Nat
fact :: Nat -> Nat
tak :: Nat -> Nat -> Nat -> Nat
conc :: List -> List -> List
rev :: List -> List
gen :: Nat -> List
length :: List -> Nat
sum :: List -> Nat
split :: Nat -> List -> Pair
p1 :: Pair -> List
p2 :: Pair -> List
qsort :: List -> List
check :: Nat -> Nat

d3 = (S (S (S D0)))
d7 = (S (plus d3 d3))
lt n D0 = Xfalse
lt D0 (S m) = Xtrue
lt (S n) (S m) = (lt n m)
plus n D0 = n
plus n (S m) = (S (plus n m))
times n D0 = D0
times n (S m) = (plus n (times n m))
minus (S n) (S m) = (minus n m)
minus n m = n
mod n m | (lt n m) == Xtrue = n
mod n m | (lt n m) /= Xtrue = (mod (minus n m) m)
fact D0 = (S D0)
fact (S n) = (times (S n) (fact n))
tak x y z
  | (lt y x) == Xtrue && x /= D0 = (tak (tak (minus x (S D0)) y z) (tak (minus y (S D0)) z x) (tak (minus z (S D0)) x y))
  | otherwise = z
conc Nil l = l
conc (Cons e l) k = (Cons e (conc l k))
rev Nil = Nil
rev (Cons e l) = (conc (rev l) (Cons e Nil))
gen D0 = Nil
gen (S n) = (Cons (mod (times n d3) d7) (gen n))
length Nil = D0
length (Cons e l) = (S (length l))
sum Nil = D0
sum (Cons e l) = (plus e (sum l))
split n Nil = (Pair Nil Nil)
split n (Cons m l) | (lt n m) == Xtrue = (Pair (p1 (split n l)) (Cons m (p2 (split n l))))
split n (Cons m l) | (lt n m) == Xfalse = (Pair (Cons m (p1 (split n l))) (p2 (split n l)))
p1 (Pair l k) = l
p2 (Pair l k) = k
qsort Nil = Nil
qsort (Cons n l) = (conc (qsort (p1 (split n l))) (Cons n (qsort (p2 (split n l)))))
check n = (plus (length (rev (gen n))) (sum (conc (gen n) (gen d3))))

main :: IO ()
main = do
  print (fact (S d3))
  print (tak d7 (S d3) (S D0))
  print (rev (gen d7))
  print (qsort (gen (plus d7 d3)))
  print (check d7)
