-- Whole numbers. Ratio is declared here because Real, the superclass of Integral, mentions it.
module Prelude.Integral where

import Prelude.Basic
import Prelude.Compare
import Prelude.Enum
import Prelude.Num
import Prelude.Primitive

infixr 8 ^
infixl 7 `quot`, `rem`, `div`, `mod`, :%

-- Always in lowest terms, with a positive denominator.
data Ratio a = !a :% !a

type Rational = Ratio Integer

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot m n = fst (quotRem m n)
  rem m n = snd (quotRem m n)
  div m n = fst (divMod m n)
  mod m n = snd (divMod m n)
  divMod m n = case quotRem m n of
    (q, r) -> if signum r == negate (signum n) then (q - 1, r + n) else (q, r)

instance Real Int where
  toRational n = primIntToInteger n :% 1

instance Real Integer where
  toRational n = n :% 1

-- As in GHC, a zero divisor fails the whole pair, and an overflow fails only the quotient.
instance Integral Int where
  quot = primIntQuot
  rem = primRem
  div = primIntDiv
  mod = primMod
  quotRem m n = let !r = primRem m n in (primIntQuot m n, r)
  divMod m n = let !r = primMod m n in (primIntDiv m n, r)
  toInteger = primIntToInteger

instance Integral Integer where
  quot = primQuot
  rem = primRem
  div = primDiv
  mod = primMod
  quotRem m n = let !r = primRem m n in (primQuot m n, r)
  divMod m n = let !r = primMod m n in (primDiv m n, r)
  toInteger n = n

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

even, odd :: Integral a => a -> Bool
even n = n `rem` 2 == 0
odd n = n `rem` 2 /= 0

gcd, lcm :: Integral a => a -> a -> a
gcd m n = go (abs m) (abs n)
  where go a b = if b == 0 then a else go b (a `rem` b)
lcm m n = if n == 0 || m == 0 then 0 else abs (m `quot` gcd m n * n)

-- Repeated squaring from the lowest bit up, which rounds Doubles as GHC does.
(^) :: (Num a, Integral b) => a -> b -> a
base ^ power
  | power < 0 = error "Negative exponent"
  | power == 0 = 1
  | otherwise = start base power
  where
    start a n = if even n then start (a * a) (n `quot` 2) else finish a (n `quot` 2) a
    finish a n r
      | n == 0 = r
      | otherwise = let b = a * a in finish b (n `quot` 2) (if even n then r else b * r)
