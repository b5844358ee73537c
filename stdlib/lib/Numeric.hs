-- Numbers in other bases and formats.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showEFloat, showFFloat, showGFloat, showFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat
  ) where

import Data.Char (digitToInt, intToDigit, isDigit, isHexDigit, isOctDigit)
import Prelude.Read (derivedToken, fractionValue)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showPositive d a = if a < 0 then showParen (d > 6) (showChar '-' . showPositive (negate a)) else showPositive a

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit number
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | number < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show number)
  | otherwise = go number
  where go n s = case quotRem n base of (q, r) -> (if q == 0 then id else go q) (digit (fromIntegral r) : s)

showInt :: Integral a => a -> ShowS
showInt n = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex n = showIntAtBase 16 intToDigit n
showOct n = showIntAtBase 8 intToDigit n

-- The number says how many digits follow the point. Without one, there are as many as it takes.
showEFloat, showFFloat, showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = formatted (scientific places)
showFFloat places = formatted (fixed places)
showGFloat places = formatted (\digits e -> (if e < 0 || e > 7 then scientific else fixed) places digits e)

showFloat :: RealFloat a => a -> ShowS
showFloat a = showGFloat Nothing a

formatted :: RealFloat a => ([Int] -> Int -> String) -> a -> ShowS
formatted format a
  | isNaN a = showString "NaN"
  | a < 0 || isNegativeZero a = showChar '-' . formatted format (negate a)
  | isInfinite a = showString "Infinity"
  | otherwise = showString (uncurry format (floatToDigits 10 a))

scientific, fixed :: Maybe Int -> [Int] -> Int -> String
scientific Nothing digits e = scientific (Just (max 1 (length digits - 1))) digits e
scientific (Just places) digits e = pointAfter 1 (take count text) ++ 'e' : show power
  where
    count = max 0 places + 1
    text = roundedTo count digits
    power = if digits == [0] then 0 else e - 1 + length text - count
fixed Nothing digits e = fixed (Just (max 1 (length digits - e))) digits e
fixed (Just places) digits e = pointAfter (length text - max 0 places) text
  where text = roundedTo (max 1 e + max 0 places) (replicate (1 - e) 0 ++ digits)

pointAfter :: Int -> String -> String
pointAfter n text = case splitAt n text of (whole, fraction) -> if null fraction then whole else whole ++ '.' : fraction

-- So many digits, or one more after a carry. A tie goes to the even neighbour.
roundedTo :: Int -> [Int] -> String
roundedTo count digits = replicate (count - length text) '0' ++ text
  where
    value = foldl (\n digit -> 10 * n + toInteger digit) 0 digits
    text = show (round (toRational value * 10 ^^ (count - length digits)) :: Integer)

-- The fewest digits that tell the number from its neighbours, and how many of them come before the point.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits _ 0 = ([0], 0)
floatToDigits base a = (go (value / scale) (below / scale) (above / scale), point)
  where
    value = toRational a
    radix = toRational base
    least = fst (floatRange a)
    above = toRational (floatRadix a) ^^ (max least (exponent a) - floatDigits a) / 2
    isAtStep = fst (decodeFloat a) == floatRadix a ^ (floatDigits a - 1) && exponent a > least
    below = if isAtStep then above / toRational (floatRadix a) else above
    estimate = floor (fromIntegral (exponent a - 1) * logBase (fromInteger base) (2 :: Double))
    point = until (\n -> value + above <= radix ^^ n) (+ 1) estimate
    scale = radix ^^ point
    go rest down up = case properFraction (rest * radix) of
      (digit, left) -> case (left < down * radix, left + up * radix > 1) of
        (False, False) -> digit : go left (down * radix) (up * radix)
        (isLow, isHigh) -> [if isLow && (not isHigh || 2 * left < 1) then digit else digit + 1]

readSigned :: Real a => ReadS a -> ReadS a
readSigned readPositive = readParen False (\s -> positive s ++ [(negate a, u) | t <- derivedToken "-" s, (a, u) <- positive t])
  where positive s = [(a, t) | (token, t) <- lex s, (a, "") <- readPositive token]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value s =
  [(foldl (\n c -> n * base + fromIntegral (value c)) 0 digits, t) | (digits@(_ : _), t) <- [span isValid s]]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec s = readInt 10 isDigit digitToInt s
readOct s = readInt 8 isOctDigit digitToInt s
readHex s = readInt 16 isHexDigit digitToInt s

readFloat :: RealFrac a => ReadS a
readFloat s = [(a, t) | (token@(c : _), t) <- lex s, isDigit c, a <- fractionValue token]

lexDigits :: ReadS String
lexDigits s = [split | split@(_ : _, _) <- [span isDigit s]]

fromRat :: RealFloat a => Rational -> a
fromRat r = fromRational r
