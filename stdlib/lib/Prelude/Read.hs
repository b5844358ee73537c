-- Values from text.
module Prelude.Read where

import Prelude.Basic
import Prelude.Compare
import Prelude.Fractional
import Prelude.Floating ()
import Prelude.Integral
import Prelude.Lex
import Prelude.List
import Prelude.Maybe
import Prelude.Num
import Prelude.Primitive

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readList = readBracketed

reads :: Read a => ReadS a
reads = readsPrec 0

read :: Read a => String -> a
read s = either error id (readEither s)

readEither :: Read a => String -> Either String a
readEither s = case [a | (a, t) <- reads s, all primIsSpace t] of
  [a] -> Right a
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

readParen :: Bool -> ReadS a -> ReadS a
readParen needed reader s = if needed then inside else reader s ++ inside
  where inside = [(a, v) | t <- derivedToken "(" s, (a, u) <- readParen False reader t, v <- derivedToken ")" u]

-- What is left after a token, as a list of at most one. Derived instances call this.
derivedToken :: String -> String -> [String]
derivedToken token s = [t | take 1 (dropWhile primIsSpace s) == take 1 token, (found, t) <- lex s, found == token]

readBracketed :: Read a => ReadS [a]
readBracketed = readParen False (\s -> concatMap items (derivedToken "[" s))
  where
    items s = [([], t) | t <- derivedToken "]" s] ++ next [] s
    next seen s = concatMap (\(a, t) -> after (a : seen) t) (reads s)
    after seen s = case lex s of
      [("]", t)] -> [(reverse seen, t)]
      [(",", t)] -> next seen t
      _ -> []

-- A value that is one token.
readToken :: (String -> [a]) -> ReadS a
readToken value = readParen False (\s -> [(a, t) | (token, t) <- lex s, a <- value token])

readNamed :: [(String, a)] -> ReadS a
readNamed names = readToken (\token -> [a | (name, a) <- names, name == token])

readApplied :: Read a => String -> (a -> b) -> Int -> ReadS b
readApplied name make d = readParen (d > 10) (\s -> [(make a, u) | t <- derivedToken name s, (a, u) <- readsPrec 11 t])

-- As in GHC, a negative number needs no parentheses, even as an argument.
readNumber :: Num a => (String -> [a]) -> ReadS a
readNumber value s = readToken value s ++ readParen False negative s
  where negative t = [(negate a, v) | u <- derivedToken "-" t, (token, v) <- lex u, a <- value token]

wholeValue :: Num a => String -> [a]
wholeValue ('0' : c : s) | radixOf c > 0 = [fromInteger (valueOfDigits (radixOf c) s)]
wholeValue s = [fromInteger (valueOfDigits 10 s) | s /= "", all (\c -> digitValue c < 10) s]

fractionValue :: Fractional a => String -> [a]
fractionValue "NaN" = [0 / 0]
fractionValue "Infinity" = [1 / 0]
fractionValue s = case (wholeValue s, spanDigits 10 s) of
  ([n], _) -> [fromRational (n :% 1)]
  (_, ("", _)) -> []
  (_, (whole, '.' : t)) -> case spanDigits 10 t of (fraction, u) -> [scaled (whole ++ fraction) (length fraction) u]
  (_, (whole, t)) -> [scaled whole 0 t]
  where
    scaled digits places t =
      let reach = toInteger (length digits) + 400
      -- Beyond that the result is zero or infinite anyway, and the power would be huge.
      in fromRational ((valueOfDigits 10 digits :% 1) * 10 ^^ max (negate reach) (min reach (power (drop 1 t) - toInteger places)))
    power ('-' : t) = negate (valueOfDigits 10 t)
    power t = valueOfDigits 10 (dropWhile (== '+') t)

instance Read Int where readsPrec _ = readNumber wholeValue
instance Read Integer where readsPrec _ = readNumber wholeValue
instance Read Double where readsPrec _ = readNumber fractionValue
instance Read Bool where readsPrec _ = readNamed [("False", False), ("True", True)]
instance Read Ordering where readsPrec _ = readNamed [("LT", LT), ("EQ", EQ), ("GT", GT)]

instance Read Char where
  readsPrec _ = readToken (\token -> [c | '\'' : s <- [token], (c, _) <- character s])
  readList s = readToken (\token -> [contents t | '"' : t <- [token]]) s ++ readBracketed s
    where contents t = if t == "\"" then "" else case head (stringItem t) of (item, n) -> item ++ contents (drop n t)

instance Read a => Read [a] where readsPrec _ = readList

instance Read a => Read (Maybe a) where
  readsPrec d s = readNamed [("Nothing", Nothing)] s ++ readApplied "Just" Just d s

instance (Read a, Read b) => Read (Either a b) where
  readsPrec d s = readApplied "Left" Left d s ++ readApplied "Right" Right d s

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec d = readParen (d > 7) (\s -> [(m % n, v) | (m, t) <- readsPrec 8 s, u <- derivedToken "%" t, (n, v) <- readsPrec 8 u])

-- A tuple's constructor takes its components one by one.
readFirst :: Read a => (a -> b) -> ReadS b
readFirst make s = [(make a, u) | t <- derivedToken "(" s, (a, u) <- reads t]

readNext :: Read a => ReadS (a -> b) -> ReadS b
readNext before s = [(make a, v) | (make, t) <- before s, u <- derivedToken "," t, (a, v) <- reads u]

readClosed :: ReadS a -> ReadS a
readClosed before = readParen False (\s -> [(a, u) | (a, t) <- before s, u <- derivedToken ")" t])

instance Read () where readsPrec _ = readClosed (\s -> [((), t) | t <- derivedToken "(" s])

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ = readClosed (readNext (readFirst (,)))

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ = readClosed (readNext (readNext (readFirst (,,))))

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec _ = readClosed (readNext (readNext (readNext (readFirst (,,,)))))

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readsPrec _ = readClosed (readNext (readNext (readNext (readNext (readFirst (,,,,))))))

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readsPrec _ = readClosed (readNext (readNext (readNext (readNext (readNext (readFirst (,,,,,)))))))

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readsPrec _ = readClosed (readNext (readNext (readNext (readNext (readNext (readNext (readFirst (,,,,,,))))))))
