-- Characters: their classes, cases and numbers.
module Data.Char
  ( Char, ord, chr, digitToInt, intToDigit, toUpper, toLower, toTitle, showLitChar, lexLitChar, readLitChar
  , isAscii, isLatin1, isControl, isPrint, isSpace, isPunctuation, isSymbol, isSeparator, isMark
  , isUpper, isLower, isAsciiUpper, isAsciiLower, isAlpha, isLetter, isAlphaNum
  , isDigit, isOctDigit, isHexDigit, isNumber, GeneralCategory (..), generalCategory
  ) where

import Prelude.Lex (character, digitValue)
import Prelude.Primitive (primCategory, primFromTag, primIsSpace, primTag)
import Prelude.Show (showLitChar)

foreign import primitive primToUpper :: Char -> Char
foreign import primitive primToLower :: Char -> Char
foreign import primitive primToTitle :: Char -> Char

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation | InitialQuote | FinalQuote
  | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Enum, Bounded)

generalCategory :: Char -> GeneralCategory
generalCategory c = primFromTag NotAssigned (primCategory c)

isBetween :: GeneralCategory -> GeneralCategory -> Char -> Bool
isBetween first final c = let !n = primCategory c in n >= primTag first && n <= primTag final

ord :: Char -> Int
ord c = fromEnum c

chr :: Int -> Char
chr n = toEnum n

isAscii, isLatin1, isControl, isPrint, isSpace, isPunctuation, isSymbol, isSeparator, isMark :: Char -> Bool
isAscii c = c <= '\DEL'
isLatin1 c = c <= '\255'
isControl c = isBetween Control Control c
isPrint c = isBetween UppercaseLetter Space c
isSpace = primIsSpace
isPunctuation c = isBetween ConnectorPunctuation OtherPunctuation c
isSymbol c = isBetween MathSymbol OtherSymbol c
isSeparator c = isBetween Space ParagraphSeparator c
isMark c = isBetween NonSpacingMark EnclosingMark c

isUpper, isLower, isAsciiUpper, isAsciiLower, isAlpha, isLetter, isAlphaNum :: Char -> Bool
isUpper c = isBetween UppercaseLetter TitlecaseLetter c && not (isLower c)
isLower c = isBetween LowercaseLetter LowercaseLetter c
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isAlpha c = isBetween UppercaseLetter OtherLetter c
isLetter c = isAlpha c
isAlphaNum c = isAlpha c || isNumber c

isDigit, isOctDigit, isHexDigit, isNumber :: Char -> Bool
isDigit c = c >= '0' && c <= '9'
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = digitValue c < 16
isNumber c = isBetween DecimalNumber OtherNumber c

toUpper, toLower, toTitle :: Char -> Char
toUpper = primToUpper
toLower = primToLower
toTitle = primToTitle

digitToInt :: Char -> Int
digitToInt c = let !n = digitValue c in if n < 16 then n else error ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n < 10 = chr (ord '0' + n)
  | n >= 10 && n < 16 = chr (ord 'a' + n - 10)
  | otherwise = error ("Char.intToDigit: not a digit " ++ show n)

lexLitChar :: ReadS String
lexLitChar s = [(take n s, pastEmpty (drop n s)) | (_, n) <- character s]

readLitChar :: ReadS Char
readLitChar s = [(c, pastEmpty (drop n s)) | (c, n) <- character s]

pastEmpty :: String -> String
pastEmpty ('\\' : '&' : s) = pastEmpty s
pastEmpty s = s
