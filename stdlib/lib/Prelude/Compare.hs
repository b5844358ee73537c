-- Equality and order.
module Prelude.Compare where

import Prelude.Basic
import Prelude.Primitive

infix 4 ==, /=, <, <=, >, >=

class Eq a where
  (==), (/=) :: a -> a -> Bool
  a == b = not (a /= b)
  a /= b = not (a == b)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare a b = if a == b then EQ else if a <= b then LT else GT
  a < b = case compare a b of { LT -> True; _ -> False }
  a <= b = case compare a b of { GT -> False; _ -> True }
  a > b = case compare a b of { GT -> True; _ -> False }
  a >= b = case compare a b of { LT -> False; _ -> True }
  max a b = if a <= b then b else a
  min a b = if a <= b then a else b

-- A method that is a bare primitive compiles to its instruction, so each type spells them all out.

instance Eq Int where
  (==) = primEqual
  (/=) = primNotEqual

instance Ord Int where
  compare a b = if primLess a b then LT else if primEqual a b then EQ else GT
  (<) = primLess
  (<=) = primLessEqual
  (>) = primGreater
  (>=) = primGreaterEqual
  max a b = if primLessEqual a b then b else a
  min a b = if primLessEqual a b then a else b

instance Eq Integer where
  (==) = primEqual
  (/=) = primNotEqual

instance Ord Integer where
  compare a b = if primLess a b then LT else if primEqual a b then EQ else GT
  (<) = primLess
  (<=) = primLessEqual
  (>) = primGreater
  (>=) = primGreaterEqual
  max a b = if primLessEqual a b then b else a
  min a b = if primLessEqual a b then a else b

instance Eq Double where
  (==) = primEqual
  (/=) = primNotEqual

instance Ord Double where
  compare a b = if primLess a b then LT else if primEqual a b then EQ else GT
  (<) = primLess
  (<=) = primLessEqual
  (>) = primGreater
  (>=) = primGreaterEqual
  max a b = if primLessEqual a b then b else a
  min a b = if primLessEqual a b then a else b

instance Eq Char where
  (==) = primEqual
  (/=) = primNotEqual

instance Ord Char where
  compare a b = if primLess a b then LT else if primEqual a b then EQ else GT
  (<) = primLess
  (<=) = primLessEqual
  (>) = primGreater
  (>=) = primGreaterEqual
  max a b = if primLessEqual a b then b else a
  min a b = if primLessEqual a b then a else b

instance Eq Bool where
  a == b = primTag a == primTag b

instance Ord Bool where
  compare a b = compare (primTag a) (primTag b)

instance Eq Ordering where
  a == b = primTag a == primTag b

instance Ord Ordering where
  compare a b = compare (primTag a) (primTag b)

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq a => Eq [a] where
  [] == [] = True
  (a : x) == (b : y) = if a == b then x == y else False
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (a : x) (b : y) = case compare a b of { EQ -> compare x y; order -> order }

instance (Eq a, Eq b) => Eq (a, b) where
  (a, b) == (a', b') = a == a' && b == b'

instance (Eq a, Eq b, Eq c) => Eq (a, b, c) where
  (a, b, c) == (a', b', c') = a == a' && b == b' && c == c'

instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d) where
  (a, b, c, d) == (a', b', c', d') = a == a' && b == b' && c == c' && d == d'

instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e) where
  (a, b, c, d, e) == (a', b', c', d', e') = a == a' && b == b' && c == c' && d == d' && e == e'

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f) where
  (a, b, c, d, e, f) == (a', b', c', d', e', f') = a == a' && (b, c, d, e, f) == (b', c', d', e', f')

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g) where
  (a, b, c, d, e, f, g) == (a', b', c', d', e', f', g') = a == a' && (b, c, d, e, f, g) == (b', c', d', e', f', g')

-- GHC bases the four tests of a tuple on (<), not on compare. The two differ at NaN.
instance (Ord a, Ord b) => Ord (a, b) where
  compare (a, b) (a', b') = case compare a a' of { EQ -> compare b b'; order -> order }
  (a, b) < (a', b') = case compare a a' of { LT -> True; EQ -> b < b'; GT -> False }
  p <= q = not (q < p)
  p > q = q < p
  p >= q = not (p < q)

instance (Ord a, Ord b, Ord c) => Ord (a, b, c) where
  compare (a, b, c) (a', b', c') = compare (a, (b, c)) (a', (b', c'))
  (a, b, c) < (a', b', c') = (a, (b, c)) < (a', (b', c'))
  p <= q = not (q < p)
  p > q = q < p
  p >= q = not (p < q)

instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d) where
  compare (a, b, c, d) (a', b', c', d') = compare (a, (b, c, d)) (a', (b', c', d'))
  (a, b, c, d) < (a', b', c', d') = (a, (b, c, d)) < (a', (b', c', d'))
  p <= q = not (q < p)
  p > q = q < p
  p >= q = not (p < q)

instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e) where
  compare (a, b, c, d, e) (a', b', c', d', e') = compare (a, (b, c, d, e)) (a', (b', c', d', e'))
  (a, b, c, d, e) < (a', b', c', d', e') = (a, (b, c, d, e)) < (a', (b', c', d', e'))
  p <= q = not (q < p)
  p > q = q < p
  p >= q = not (p < q)

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f) where
  compare (a, b, c, d, e, f) (a', b', c', d', e', f') =
    compare (a, (b, c, d, e, f)) (a', (b', c', d', e', f'))
  (a, b, c, d, e, f) < (a', b', c', d', e', f') = (a, (b, c, d, e, f)) < (a', (b', c', d', e', f'))
  p <= q = not (q < p)
  p > q = q < p
  p >= q = not (p < q)

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g) where
  compare (a, b, c, d, e, f, g) (a', b', c', d', e', f', g') =
    compare (a, (b, c, d, e, f, g)) (a', (b', c', d', e', f', g'))
  (a, b, c, d, e, f, g) < (a', b', c', d', e', f', g') = (a, (b, c, d, e, f, g)) < (a', (b', c', d', e', f', g'))
  p <= q = not (q < p)
  p > q = q < p
  p >= q = not (p < q)
