-- The parts that derived instances of Read are made of.
module Prelude.Derived where

import Prelude.Basic
import Prelude.Compare
import Prelude.Lex
import Prelude.List
import Prelude.Num
import Prelude.Read

-- Each constructor's reader comes with the highest precedence at which it needs no parentheses.
derivedRead :: [(Int, ReadS a)] -> Int -> ReadS a
derivedRead readers d s = at d s ++ readParen True (at 0) s
  where at outer t = concat [reader t | (own, reader) <- readers, own >= outer]

derivedStart :: a -> ReadS a
derivedStart constructor s = [(constructor, s)]

derivedField :: Read a => ReadS (a -> b) -> Int -> ReadS b
derivedField before d s = [(f a, u) | (f, t) <- before s, (a, u) <- readsPrec d t]

-- Reads the tokens of the text, however they are spaced.
derivedText :: ReadS a -> String -> ReadS a
derivedText before text = case lex text of
  [(token@(_ : _), rest)] -> derivedText (\s -> [(a, u) | (a, t) <- before s, u <- derivedToken token t]) rest
  _ -> before
