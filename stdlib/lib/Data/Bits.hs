-- Whole numbers as their bits, in two's complement.
module Data.Bits (Bits (..), FiniteBits (..)) where

import Prelude.Word (Word (..))

infixl 8 `shift`, `shiftL`, `shiftR`, `unsafeShiftL`, `unsafeShiftR`, `rotate`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

-- Int and Integer.
foreign import primitive primBitAnd :: a -> a -> a
foreign import primitive primBitOr :: a -> a -> a
foreign import primitive primBitXor :: a -> a -> a

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  isSigned :: a -> Bool
  popCount :: a -> Int
  shift a n = if n < 0 then shiftR a (negate n) else shiftL a n
  shiftL a n = shift a n
  shiftR a n = shift a (negate n)
  unsafeShiftL a n = shiftL a n
  unsafeShiftR a n = shiftR a n
  rotate a n = if n < 0 then rotateR a (negate n) else rotateL a n
  rotateL a n = rotate a n
  rotateR a n = rotate a (negate n)
  setBit a n = a .|. bit n
  clearBit a n = a .&. complement (bit n)
  complementBit a n = a `xor` bit n
  zeroBits = clearBit (bit 0) 0
  testBit a n = a .&. bit n /= zeroBits

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros a = length (takeWhile not (reverse (bitsOf a)))
  countTrailingZeros a = length (takeWhile not (bitsOf a))

bitsOf :: FiniteBits a => a -> [Bool]
bitsOf a = map (testBit a) [0 .. finiteBitSize a - 1]

powerOfTwo :: Num a => Int -> a
powerOfTwo n = if n < 0 then error "arithmetic overflow" else 2 ^ n

-- Each step clears the lowest bit that is set.
countOnes :: (Bits a, Num a) => Int -> a -> Int
countOnes !count a = if a == 0 then count else countOnes (count + 1) (a .&. (a - 1))

instance Bits Int where
  (.&.) = primBitAnd
  (.|.) = primBitOr
  xor = primBitXor
  complement a = -1 - a
  shiftL a n = a * powerOfTwo n
  shiftR a n = if n < 63 then a `div` powerOfTwo n else if a < 0 then -1 else 0
  rotate a n = case rotate (Word a) n of Word b -> b
  zeroBits = 0
  bit n = powerOfTwo n
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount a = countOnes 0 a

instance Bits Integer where
  (.&.) = primBitAnd
  (.|.) = primBitOr
  xor = primBitXor
  complement a = -1 - a
  shiftL a n = a * powerOfTwo n
  shiftR a n = a `div` powerOfTwo n
  rotate a n = shift a n
  zeroBits = 0
  bit n = powerOfTwo n
  bitSizeMaybe _ = Nothing
  isSigned _ = True
  popCount a = if a < 0 then negate (countOnes 0 (negate a)) else countOnes 0 a

instance Bits Word where
  Word a .&. Word b = Word (a .&. b)
  Word a .|. Word b = Word (a .|. b)
  xor (Word a) (Word b) = Word (xor a b)
  complement (Word a) = Word (complement a)
  shiftL (Word a) n = Word (shiftL a n)
  shiftR a n = fromInteger (shiftR (toInteger a) (min n 64))
  rotate a n = shiftL a (n `mod` 64) .|. shiftR a (64 - n `mod` 64)
  zeroBits = 0
  bit n = Word (bit n)
  bitSizeMaybe _ = Just 64
  isSigned _ = False
  popCount (Word a) = popCount a

instance Bits Bool where
  a .&. b = a && b
  a .|. b = a || b
  xor a b = a /= b
  complement a = not a
  shift a n = a && n == 0
  rotate a _ = a
  bit n = n == 0
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount a = fromEnum a

instance FiniteBits Int where finiteBitSize _ = 64
instance FiniteBits Word where finiteBitSize _ = 64
instance FiniteBits Bool where finiteBitSize _ = 1
