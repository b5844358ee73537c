-- Addition and multiplication.
module Prelude.Num where

import Prelude.Compare
import Prelude.Primitive

infixl 7 *
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  a - b = a + negate b
  negate a = 0 - a

instance Num Int where
  (+) = primIntAdd
  (-) = primIntSubtract
  (*) = primIntMultiply
  negate n = 0 - n
  abs n = if n < 0 then 0 - n else n
  signum n = if n < 0 then -1 else if n > 0 then 1 else 0
  fromInteger = primIntegerToInt

instance Num Integer where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  negate n = 0 - n
  abs n = if n < 0 then 0 - n else n
  signum n = if n < 0 then -1 else if n > 0 then 1 else 0
  fromInteger n = n

instance Num Double where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  negate = primNegate
  abs = primAbs
  -- NaN and negative zero are their own signs.
  signum r = if r < 0 then -1 else if r > 0 then 1 else r
  fromInteger = primIntegerToDouble

subtract :: Num a => a -> a -> a
subtract a b = b - a
