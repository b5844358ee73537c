-- Floating point of single precision.
module Prelude.Float (Float) where

import Prelude.Basic
import Prelude.Compare
import Prelude.Enum
import Prelude.Floating
import Prelude.Fractional
import Prelude.Integral
import Prelude.Num
import Prelude.Primitive
import Prelude.Read
import Prelude.Show

-- It holds the Double of the same value.
data Float = Float !Double

foreign import primitive primRoundToFloat :: Double -> Double
foreign import primitive primRatioToFloat :: Integer -> Integer -> Double
foreign import primitive primShowFloat :: Double -> [Char]

-- These are C's functions on floats, which do not always give the nearest result.
foreign import primitive primFloatPower :: Double -> Double -> Double
foreign import primitive primFloatExp :: Double -> Double
foreign import primitive primFloatLog :: Double -> Double
foreign import primitive primFloatSin :: Double -> Double
foreign import primitive primFloatCos :: Double -> Double
foreign import primitive primFloatTan :: Double -> Double
foreign import primitive primFloatAsin :: Double -> Double
foreign import primitive primFloatAcos :: Double -> Double
foreign import primitive primFloatAtan :: Double -> Double
foreign import primitive primFloatSinh :: Double -> Double
foreign import primitive primFloatCosh :: Double -> Double
foreign import primitive primFloatTanh :: Double -> Double

-- A Double has more than twice the digits, so arithmetic and square roots may be rounded twice.
rounded :: Double -> Float
rounded r = Float (primRoundToFloat r)

wide :: Float -> Double
wide (Float r) = r

instance Eq Float where
  Float a == Float b = a == b

instance Ord Float where
  compare (Float a) (Float b) = compare a b
  Float a < Float b = a < b
  Float a <= Float b = a <= b
  Float a > Float b = a > b
  Float a >= Float b = a >= b

instance Show Float where showsPrec d (Float r) = showNumber d (primShowFloat r)
instance Read Float where readsPrec _ = readNumber fractionValue
instance Real Float where toRational (Float r) = toRational r

instance Num Float where
  Float a + Float b = rounded (a + b)
  Float a - Float b = rounded (a - b)
  Float a * Float b = rounded (a * b)
  negate (Float r) = Float (negate r)
  abs (Float r) = Float (abs r)
  signum (Float r) = Float (signum r)
  fromInteger n = rounded (fromInteger n)

instance Fractional Float where
  Float a / Float b = rounded (a / b)
  fromRational (m :% n) = Float (primRatioToFloat m n)

instance RealFrac Float where
  properFraction (Float r) = case properFraction r of (n, rest) -> (n, Float rest)

instance Enum Float where
  succ r = r + 1
  pred r = r - 1
  toEnum n = fromIntegral n
  fromEnum r = truncate r
  enumFrom a = fractionalSteps a 1
  enumFromThen a b = fractionalSteps a (b - a)
  enumFromTo a c = fractionalStepsTo a 1 c
  enumFromThenTo a b c = fractionalStepsTo a (b - a) c

instance Floating Float where
  pi = rounded pi
  Float a ** Float b = Float (primFloatPower a b)
  sqrt = rounded . sqrt . wide
  exp = Float . primFloatExp . wide
  log = Float . primFloatLog . wide
  sin = Float . primFloatSin . wide
  cos = Float . primFloatCos . wide
  tan = Float . primFloatTan . wide
  asin = Float . primFloatAsin . wide
  acos = Float . primFloatAcos . wide
  atan = Float . primFloatAtan . wide
  sinh = Float . primFloatSinh . wide
  cosh = Float . primFloatCosh . wide
  tanh = Float . primFloatTanh . wide
  asinh = rounded . asinh . wide
  acosh = rounded . acosh . wide
  atanh = rounded . atanh . wide

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat (Float r) = case decodeFloat r of
    (m, e)
      | m == 0 -> (0, 0)
      | isNaN r || isInfinite r -> (m `quot` 2 ^ 29, 105)
      | otherwise -> (m `quot` 2 ^ 29, e + 29)
  encodeFloat m e = rounded (encodeFloat m e)
  isNaN = isNaN . wide
  isInfinite = isInfinite . wide
  isDenormalized (Float r) = r /= 0 && abs r < 2 ^^ (-126)
  isNegativeZero = isNegativeZero . wide
  isIEEE _ = True
