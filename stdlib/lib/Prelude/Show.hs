-- Values as text.
module Prelude.Show where

import Prelude.Basic
import Prelude.Compare
import Prelude.List
import Prelude.Num
import Prelude.Primitive

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ a s = show a ++ s
  show a = showsPrec 0 a ""
  showList [] s = "[]" ++ s
  showList (a : x) s = '[' : shows a (foldr showNext (']' : s) x)

shows, showNext :: Show a => a -> ShowS
shows a = showsPrec 0 a
showNext a s = ',' : shows a s

showChar :: Char -> ShowS
showChar c s = c : s

showString :: String -> ShowS
showString t s = t ++ s

showParen :: Bool -> ShowS -> ShowS
showParen needed f = if needed then \s -> '(' : f (')' : s) else f

-- The text tells the sign, which a comparison would miss for negative zero.
showNumber :: Int -> String -> ShowS
showNumber d t s = if d > 6 && head t == '-' then '(' : t ++ ')' : s else t ++ s

instance Show Int where
  showsPrec d n = showNumber d (primShowNumber n)
  show = primShowNumber

instance Show Integer where
  showsPrec d n = showNumber d (primShowNumber n)
  show = primShowNumber

instance Show Double where
  showsPrec d r = showNumber d (primShowNumber r)
  show = primShowNumber

instance Show Char where
  showsPrec _ c s = if c == '\'' then "'\\''" ++ s else '\'' : showLitChar c ('\'' : s)
  showList t s = '"' : foldr quoted ('"' : s) t
    where quoted c u = if c == '"' then '\\' : '"' : u else showLitChar c u

-- An empty escape ends one that the text after it would otherwise lengthen.
showLitChar :: Char -> ShowS
showLitChar c s
  | c > '\DEL' = primEscapeChar c ++ endBefore (\d -> d >= '0' && d <= '9')
  | c == '\SO' = primEscapeChar c ++ endBefore (== 'H')
  | otherwise = primEscapeChar c ++ s
  where endBefore p = case s of { d : _ | p d -> "\\&" ++ s; _ -> s }

instance Show Bool where
  show False = "False"
  show True = "True"

instance Show Ordering where
  show LT = "LT"
  show EQ = "EQ"
  show GT = "GT"

instance Show () where
  show () = "()"

instance Show a => Show [a] where
  showsPrec _ x = showList x

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) = showParen True (shows a . showNext b)

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showParen True (shows a . showNext b . showNext c)

showTuple :: [ShowS] -> ShowS
showTuple parts = showParen True (foldr1 (\part rest s -> part (',' : rest s)) parts)

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showTuple [shows a, shows b, shows c, shows d]

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) = showTuple [shows a, shows b, shows c, shows d, shows e]

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) = showTuple [shows a, shows b, shows c, shows d, shows e, shows f]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) = showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g]
