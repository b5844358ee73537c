-- The names that every program sees. Each is also in GHC's Prelude, so a program runs under both.
module Prelude
  ( -- Types
    Int, Integer, Word, Float, Double, Char, Bool (..), Ordering (..), Maybe (..), Either (..)
  , String, FilePath, ShowS, ReadS, Rational, IO
    -- Classes
  , Eq (..), Ord (..), Show (..), Read (..), Enum (..), Bounded (..)
  , Num (..), Real (..), Integral (..), Fractional (..), RealFrac (..), Floating (..), RealFloat (..)
  , Semigroup (..), Monoid (..)
  , Functor (..), Applicative (pure, (<*>), (*>), (<*)), Monad (..), MonadFail (..)
    -- Functions, truth values, pairs and alternatives
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, error, errorWithoutStackTrace, undefined
  , (&&), (||), not, otherwise, fst, snd, curry, uncurry, maybe, either
    -- Numbers
  , subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac
    -- Lists
  , map, (++), filter, concat, concatMap, reverse, head, tail, last, init, null, (!!)
  , foldr, foldl, foldr1, foldl1, foldMap, length, sum, product, maximum, minimum
  , and, or, all, any, elem, notElem, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
    -- Text
  , lines, words, unlines, unwords, shows, showChar, showString, showParen, read, reads, readParen, lex
    -- Effects
  , (<$>), (=<<), mapM, mapM_, sequence, sequence_, traverse, sequenceA
  , putChar, putStr, putStrLn, print
  ) where

import Prelude.Basic
import Prelude.Compare
import Prelude.Derived
import Prelude.Enum
import Prelude.Float
import Prelude.Floating
import Prelude.Fractional
import Prelude.IO
import Prelude.Integral
import Prelude.Lex
import Prelude.List
import Prelude.LongTuples ()
import Prelude.Maybe
import Prelude.Monad
import Prelude.Monoid
import Prelude.Num
import Prelude.Primitive
import Prelude.Read
import Prelude.Show
import Prelude.Word (Word)
