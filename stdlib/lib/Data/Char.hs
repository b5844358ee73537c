-- Characters. Apart from isSpace, the classes and cases cover Latin-1 only: a later character is in
-- no class and has no other case.
module Data.Char
  ( Char, ord, chr, digitToInt, intToDigit, toUpper, toLower, showLitChar
  , isAscii, isLatin1, isControl, isPrint, isSpace, isPunctuation, isSymbol
  , isUpper, isLower, isAsciiUpper, isAsciiLower, isAlpha, isLetter, isAlphaNum
  , isDigit, isOctDigit, isHexDigit, isNumber
  ) where

import Prelude.Primitive (primIsSpace)
import Prelude.Show (showLitChar)

ord :: Char -> Int
ord c = fromEnum c

chr :: Int -> Char
chr n = toEnum n

isAscii, isLatin1, isControl, isPrint, isSpace, isPunctuation, isSymbol :: Char -> Bool
isAscii c = c <= '\DEL'
isLatin1 c = c <= '\255'
isControl c = c < ' ' || c >= '\DEL' && c <= '\159'
isPrint c = isLatin1 c && not (isControl c) && c /= '\173'
isSpace = primIsSpace
isPunctuation c = c `elem` "!\"#%&'()*,-./:;?@[\\]_{}\161\167\171\182\183\187\191"
isSymbol c = c `elem` "$+<=>^`|~\162\163\164\165\166\168\169\172\174\175\176\177\180\184\215\247"

isUpper, isLower, isAsciiUpper, isAsciiLower, isAlpha, isLetter, isAlphaNum :: Char -> Bool
isUpper c = isAsciiUpper c || c >= '\192' && c <= '\222' && c /= '\215'
isLower c = isAsciiLower c || c >= '\223' && c <= '\255' && c /= '\247' || c == '\181'
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isAlpha c = isLower c || isUpper c || c == '\170' || c == '\186'
isLetter c = isAlpha c
isAlphaNum c = isAlpha c || isNumber c

isDigit, isOctDigit, isHexDigit, isNumber :: Char -> Bool
isDigit c = c >= '0' && c <= '9'
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = isDigit c || c >= 'a' && c <= 'f' || c >= 'A' && c <= 'F'
isNumber c = isDigit c || c > '\DEL' && c `elem` "\178\179\185\188\189\190"

toUpper, toLower :: Char -> Char
toUpper c
  | c == '\181' = '\924'
  | c == '\255' = '\376'
  | isLower c && c /= '\223' = chr (ord c - 32)
  | otherwise = c
toLower c = if isUpper c then chr (ord c + 32) else c

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | isHexDigit c = ord (toLower c) - ord 'a' + 10
  | otherwise = error ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n < 10 = chr (ord '0' + n)
  | n >= 10 && n < 16 = chr (ord 'a' + n - 10)
  | otherwise = error ("Char.intToDigit: not a digit " ++ show n)
