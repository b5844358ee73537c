-- Haskell's tokens, in text.
module Prelude.Lex where

import Prelude.Basic
import Prelude.Compare
import Prelude.List
import Prelude.Num
import Prelude.Primitive

type ReadS a = String -> [(a, String)]

lex :: ReadS String
lex text = case dropWhile primIsSpace text of
  [] -> [("", "")]
  c : s
    | c `elem` ",;()[]{}`" -> [([c], s)]
    | c == '\'' -> [(c : t ++ "'", u) | take 1 s /= "'", (_, n) <- character s, (t, '\'' : u) <- [splitAt n s]]
    | c == '"' -> string "\"" s
    | digitValue c < 10 -> [lexNumber (c : s)]
    | primCategory c <= 4 || c == '_' -> [span isInName (c : s)]
    | isInOperator c -> [span isInOperator (c : s)]
    | otherwise -> []
  where
    string seen ('"' : s) = [(reverse ('"' : seen), s)]
    string seen s = case stringItem s of
      [(_, n)] -> string (reverse (take n s) ++ seen) (drop n s)
      _ -> []
    -- The numbers are positions in Data.Char's GeneralCategory.
    isInName c = primCategory c `elem` [1, 0, 8, 2, 3, 4, 9, 10] || c == '_' || c == '\''
    isInOperator c = primCategory c `elem` [11, 12, 17, 18, 19, 20, 21] && c `notElem` ",;`_'\""

lexNumber :: String -> (String, String)
lexNumber ('0' : c : d : s) | digitValue d < radixOf c = case spanDigits (radixOf c) s of (t, u) -> ('0' : c : d : t, u)
lexNumber s = (whole ++ fraction ++ power, v)
  where
    (whole, t) = spanDigits 10 s
    (fraction, u) = digitsAfter ["."] t
    (power, v) = digitsAfter ["e", "e-", "e+", "E", "E-", "E+"] u
    digitsAfter [] r = ("", r)
    digitsAfter (mark : marks) r = case spanDigits 10 (drop (length mark) r) of
      (digits, rest) -> if take (length mark) r == mark && digits /= "" then (mark ++ digits, rest) else digitsAfter marks r

-- What the letter of 0x or 0o stands for. Any other character has no digits after it.
radixOf :: Char -> Int
radixOf c = if c `elem` "xX" then 16 else if c `elem` "oO" then 8 else 0

-- Of no digit it is 16.
digitValue :: Char -> Int
digitValue c
  | c >= '0' && c <= '9' = primCharToInt c - 48
  | c >= 'a' && c <= 'f' = primCharToInt c - 87
  | c >= 'A' && c <= 'F' = primCharToInt c - 55
  | otherwise = 16

spanDigits :: Int -> String -> (String, String)
spanDigits radix s = span (\c -> digitValue c < radix) s

valueOfDigits :: Int -> String -> Integer
valueOfDigits radix s = foldStrictly (\n c -> n * primIntToInteger radix + primIntToInteger (digitValue c)) 0 s

-- The first character of a literal's text, and the length of its spelling.
character :: String -> [(Char, Int)]
character [] = []
character ('\\' : c : s)
  | c == '^' = [(primIntToChar (primCharToInt d - 64), 3) | d <- take 1 s, d >= '@' && d <= '_']
  | digitValue c < 10 = numbered 1 10 (c : s)
  | radixOf c > 0 = numbered 2 (radixOf c) s
  | otherwise = take 1 [(d, 1 + length name) | (name, d) <- escapes, take (length name) (c : s) == name]
  where
    numbered before radix t =
      [ (primIntToChar (primIntegerToInt n), before + length digits)
      | let digits = fst (spanDigits radix t), digits /= "", let n = valueOfDigits radix digits, n <= 1114111 ]
character (c : _) = [(c, 1) | c /= '\\']

-- SOH comes before SO, which it starts with.
escapes :: [(String, Char)]
escapes = zip (words "a b f n r t v \\ \" ' DEL") "\a\b\f\n\r\t\v\\\"'\DEL" ++ zip (words names) codes
  where
    names = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
    codes = map primIntToChar (iterate (+ 1) 0)

-- As character, but a string also has escapes that stand for nothing.
stringItem :: String -> [(String, Int)]
stringItem ('\\' : '&' : _) = [("", 2)]
stringItem ('\\' : c : s) | primIsSpace c = [("", 3 + length gap) | (gap, '\\' : _) <- [span primIsSpace s]]
stringItem s = [([c], n) | (c, n) <- character s]
