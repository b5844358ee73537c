-- Division and rounding, and the exact fractions.
module Prelude.Fractional where

import Prelude.Basic
import Prelude.Compare
import Prelude.Enum
import Prelude.Integral
import Prelude.List
import Prelude.Num
import Prelude.Show

infixr 8 ^^
infixl 7 /, %

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  a / b = a * recip b
  recip a = 1 / a

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate a = fst (properFraction a)
  ceiling a = case properFraction a of (n, r) -> if r > 0 then n + 1 else n
  floor a = case properFraction a of (n, r) -> if r < 0 then n - 1 else n
  -- A tie goes to the even neighbour.
  round a = case properFraction a of
    (n, r)
      | 2 * abs r < 1 || 2 * abs r == 1 && even n -> n
      | otherwise -> if r < 0 then n - 1 else n + 1

(^^) :: (Fractional a, Integral b) => a -> b -> a
a ^^ n = if n < 0 then recip (a ^ negate n) else a ^ n

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac a = fromRational (toRational a)

-- Each element is computed from the first, so that rounding errors do not add up.
fractionalSteps :: Num a => a -> a -> [a]
fractionalSteps a step = go 0
  where go k = let !b = a + k * step in b : go (k + 1)

-- A range of fractions runs on to half a step past its end.
fractionalStepsTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionalStepsTo a step c = takeWhile within (fractionalSteps a step)
  where
    limit = c + step / 2
    within b = if step >= 0 then b <= limit else b >= limit

(%) :: Integral a => a -> a -> Ratio a
m % n
  | n == 0 = error "Ratio has zero denominator"
  | otherwise = let d = gcd m n in ((m * signum n) `quot` d) :% (abs n `quot` d)

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  (a :% b) <= (c :% d) = a * d <= c * b
  (a :% b) < (c :% d) = a * d < c * b

instance Show a => Show (Ratio a) where
  showsPrec d (a :% b) = showParen (d > 7) (showsPrec 8 a . showString " % " . showsPrec 8 b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = (a * d + c * b) % (b * d)
  (a :% b) - (c :% d) = (a * d - c * b) % (b * d)
  (a :% b) * (c :% d) = (a * c) % (b * d)
  negate (a :% b) = negate a :% b
  abs (a :% b) = abs a :% b
  signum (a :% _) = signum a :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (a :% b) = toInteger a :% toInteger b

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (a :% b) = b % a
  fromRational (a :% b) = fromInteger a % fromInteger b

instance Integral a => RealFrac (Ratio a) where
  properFraction (a :% b) = (fromIntegral (a `quot` b), (a `rem` b) :% b)

instance Integral a => Enum (Ratio a) where
  succ r = r + 1
  pred r = r - 1
  toEnum n = fromIntegral n
  fromEnum r = truncate r
  enumFrom a = fractionalSteps a 1
  enumFromThen a b = fractionalSteps a (b - a)
  enumFromTo a c = fractionalStepsTo a 1 c
  enumFromThenTo a b c = fractionalStepsTo a (b - a) c
