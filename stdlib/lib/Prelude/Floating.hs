-- Floating point.
module Prelude.Floating where

import Prelude.Basic
import Prelude.Compare
import Prelude.Enum
import Prelude.Fractional
import Prelude.Integral
import Prelude.List
import Prelude.Num
import Prelude.Primitive

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  (**), logBase :: a -> a -> a
  sqrt a = a ** (1 / 2)
  tan a = sin a / cos a
  tanh a = sinh a / cosh a
  a ** b = exp (log a * b)
  logBase b a = log a / log b

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits, exponent :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent a = case decodeFloat a of (m, e) -> if m == 0 then 0 else e + floatDigits a
  significand a = encodeFloat (fst (decodeFloat a)) (negate (floatDigits a))
  -- The shift is clamped to what can matter, so that the exponent cannot wrap.
  scaleFloat k a
    | a == 0 || isNaN a || isInfinite a = a
    | otherwise = case decodeFloat a of (m, e) -> encodeFloat m (e + max (negate reach) (min reach k))
    where reach = snd (floatRange a) - fst (floatRange a) + 4 * floatDigits a
  -- GHC goes through atan even at Double, which can differ from C's atan2 in the last bit.
  atan2 y x
    | x > 0 = atan (y / x)
    | isNaN x || isNaN y = x + y
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y == 0 = if x < 0 || isNegativeZero x then pi else y
    | x == 0 = pi / 2
    | otherwise = pi + atan (y / x)

instance Real Double where
  toRational r = case primDecodeDouble r of
    (m, e) -> if e >= 0 then (m * 2 ^ e) :% 1 else m % 2 ^ negate e

instance Fractional Double where
  (/) = primDivide
  recip r = primDivide 1 r
  fromRational (m :% n) = primRatioToDouble m n

instance RealFrac Double where
  -- From 2^52 on there is no fraction. Adding zero clears the sign of a negative zero.
  properFraction r =
    let !n = primTruncate r
    in (fromInteger n, if abs r < 4503599627370496 then r - primIntegerToDouble n + 0 else 0)
  truncate r = fromInteger (primTruncate r)
  ceiling r = let !n = primTruncate r in fromInteger (if r > primIntegerToDouble n then n + 1 else n)
  floor r = let !n = primTruncate r in fromInteger (if r < primIntegerToDouble n then n - 1 else n)

instance Enum Double where
  succ r = r + 1
  pred r = r - 1
  toEnum n = fromIntegral n
  fromEnum r = truncate r
  enumFrom a = fractionalSteps a 1
  enumFromThen a b = fractionalSteps a (b - a)
  enumFromTo a c = fractionalStepsTo a 1 c
  enumFromThenTo a b c = fractionalStepsTo a (b - a) c

instance Floating Double where
  pi = 3.141592653589793
  (**) = primPower
  exp = primExp
  log = primLog
  sqrt = primSqrt
  sin = primSin
  cos = primCos
  tan = primTan
  asin = primAsin
  acos = primAcos
  atan = primAtan
  sinh = primSinh
  cosh = primCosh
  tanh = primTanh
  asinh = primAsinh
  acosh = primAcosh
  atanh = primAtanh

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat = primDecodeDouble
  -- Past these exponents the result is infinite or zero anyway, and the power would be huge.
  encodeFloat m e
    | e >= 0 = primRatioToDouble (m * 2 ^ min e 1100) 1
    | otherwise = primRatioToDouble m (2 ^ negate (max e (-1100 - 4 * length (primShowNumber m))))
  isNaN r = r /= r
  isInfinite r = abs r > 1.7976931348623157e308
  isDenormalized r = r /= 0 && abs r < 2.2250738585072014e-308
  isNegativeZero r = r == 0 && 1 / r < 0
  isIEEE _ = True
