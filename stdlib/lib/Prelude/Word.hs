-- Whole numbers of 64 bits, without a sign.
module Prelude.Word where

import Prelude.Basic
import Prelude.Compare
import Prelude.Enum
import Prelude.Integral
import Prelude.List
import Prelude.Num
import Prelude.Read
import Prelude.Show

-- It holds the Int of the same bits.
data Word = Word !Int deriving Eq

instance Ord Word where compare (Word m) (Word n) = compare (m + minBound) (n + minBound)
instance Bounded Word where { minBound = Word 0; maxBound = Word (-1) }
instance Show Word where show n = show (toInteger n)
instance Read Word where readsPrec _ = readNumber wholeValue
instance Real Word where toRational n = toInteger n :% 1

instance Num Word where
  Word m + Word n = Word (m + n)
  Word m - Word n = Word (m - n)
  Word m * Word n = Word (m * n)
  abs n = n
  signum n = if n == 0 then 0 else 1
  fromInteger n = Word (fromInteger n)

instance Integral Word where
  quotRem m n = case quotRem (toInteger m) (toInteger n) of (q, r) -> (fromInteger q, fromInteger r)
  toInteger (Word n) = if n < 0 then toInteger n + 18446744073709551616 else toInteger n

instance Enum Word where
  succ n = if n == maxBound then badArgument "Word.succ" else n + 1
  pred n = if n == 0 then badArgument "Word.pred" else n - 1
  toEnum n = if n < 0 then badArgument "Word.toEnum" else Word n
  fromEnum (Word n) = if n < 0 then badArgument "Word.fromEnum" else n
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if b >= a then maxBound else 0)
  enumFromTo a c = map fromInteger (enumFromTo (toInteger a) (toInteger c))
  enumFromThenTo a b c = map fromInteger (enumFromThenTo (toInteger a) (toInteger b) (toInteger c))
