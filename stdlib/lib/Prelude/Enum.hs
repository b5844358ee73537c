-- Bounds, successors and ranges.
module Prelude.Enum where

import Prelude.Basic
import Prelude.Compare
import Prelude.List
import Prelude.Num
import Prelude.Primitive
import Prelude.Show

class Bounded a where
  minBound, maxBound :: a

instance Bounded Int where { minBound = -9223372036854775807 - 1; maxBound = 9223372036854775807 }
instance Bounded Char where { minBound = '\0'; maxBound = '\1114111' }
instance Bounded Bool where { minBound = False; maxBound = True }
instance Bounded Ordering where { minBound = LT; maxBound = GT }
instance Bounded () where { minBound = (); maxBound = () }

instance (Bounded a, Bounded b) => Bounded (a, b) where
  minBound = (minBound, minBound)
  maxBound = (maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c) where
  minBound = (minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d) where
  minBound = (minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound)

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ a = toEnum (fromEnum a + 1)
  pred a = toEnum (fromEnum a - 1)
  enumFrom a = map toEnum (enumFrom (fromEnum a))
  enumFromThen a b = map toEnum (enumFromThen (fromEnum a) (fromEnum b))
  enumFromTo a c = map toEnum (enumFromTo (fromEnum a) (fromEnum c))
  enumFromThenTo a b c = map toEnum (enumFromThenTo (fromEnum a) (fromEnum b) (fromEnum c))

instance Enum Int where
  succ n = if n == maxBound then error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound" else n + 1
  pred n = if n == minBound then error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound" else n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom a = countInts a maxBound
  enumFromThen a b = stepTo a b (if b >= a then maxBound else minBound)
  enumFromTo a c = if a > c then [] else countInts a c
  enumFromThenTo a b c = stepTo a b c

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = primIntToInteger
  fromEnum = primIntegerToInt
  enumFrom !a = stepIntegers a 1
  enumFromThen !a !b = stepIntegers a (b - a)
  enumFromTo a c = if a > c then [] else countIntegers a c
  enumFromThenTo a b c = stepTo a b c

-- The test comes before the step, so a range that ends at maxBound does not wrap.
countInts :: Int -> Int -> [Int]
countInts a c = a : if a == c then [] else let !b = a + 1 in countInts b c

countIntegers, stepIntegers :: Integer -> Integer -> [Integer]
countIntegers a c = a : if a == c then [] else let !b = a + 1 in countIntegers b c
stepIntegers a step = a : let !b = a + step in stepIntegers b step

-- The step may wrap at Int. The limit is used only when it lies between a and c, so it is exact.
stepTo :: (Ord a, Num a) => a -> a -> a -> [a]
stepTo a b c
  | b >= a = if a > c then [] else if b > c then [a] else up a
  | otherwise = if a < c then [] else if b < c then [a] else down a
  where
    step = b - a
    limit = c - step
    up i = i : if i > limit then [] else let !j = i + step in up j
    down i = i : if i < limit then [] else let !j = i + step in down j

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char.succ" else primIntToChar (primCharToInt c + 1)
  pred c = if c == minBound then badArgument "Char.pred" else primIntToChar (primCharToInt c - 1)
  toEnum n
    | n >= 0 && n <= 1114111 = primIntToChar n
    | otherwise = error ("Prelude.chr: bad argument: " ++ showsPrec 9 n "")
  fromEnum = primCharToInt
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if b >= a then maxBound else minBound)

instance Enum Bool where
  succ a = constructorAt (badArgument "Bool.succ") True (primTag a + 1)
  pred a = constructorAt (badArgument "Bool.pred") True (primTag a - 1)
  toEnum n = constructorAt (badArgument "Bool.toEnum") True n
  fromEnum a = primTag a
  enumFrom a = derivedEnumFrom True a
  enumFromThen a b = derivedEnumFromThen True a b

instance Enum Ordering where
  succ a = constructorAt (badArgument "Ordering.succ") GT (primTag a + 1)
  pred a = constructorAt (badArgument "Ordering.pred") GT (primTag a - 1)
  toEnum n = constructorAt (badArgument "Ordering.toEnum") GT n
  fromEnum a = primTag a
  enumFrom a = derivedEnumFrom GT a
  enumFromThen a b = derivedEnumFromThen GT a b

instance Enum () where
  succ a = constructorAt (badArgument "().succ") () (primTag a + 1)
  pred a = constructorAt (badArgument "().pred") () (primTag a - 1)
  toEnum n = constructorAt (badArgument "().toEnum") () n
  fromEnum a = primTag a
  enumFrom a = derivedEnumFrom () a
  enumFromThen a b = derivedEnumFromThen () a b

badArgument :: String -> a
badArgument method = error ("Prelude.Enum." ++ method ++ ": bad argument")

-- From here on, final is the last constructor of an enumeration. Derived instances call these.

constructorAt :: a -> a -> Int -> a
constructorAt outside final n = if n >= 0 && n <= primTag final then primFromTag final n else outside

derivedToEnum :: String -> a -> Int -> a
derivedToEnum name final n = constructorAt (error message) final n
  where
    message = "toEnum{" ++ name ++ "}: tag (" ++ show n ++ ") is outside of enumeration's range " ++ range
    range = "(0," ++ show (primTag final) ++ ")"

derivedEnumFrom :: Enum a => a -> a -> [a]
derivedEnumFrom final a = enumFromTo a final

derivedEnumFromThen :: Enum a => a -> a -> a -> [a]
derivedEnumFromThen final a b = enumFromThenTo a b (if fromEnum b >= fromEnum a then final else toEnum 0)
