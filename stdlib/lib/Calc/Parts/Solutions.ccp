-- Making, collecting and combining solutions.
module Calc.Parts.Solutions where

import Prelude.Search

infixr 4 <+
infixr 3 <|>

foreign import primitive primIsLast :: [a] -> Bool

failure :: a
failure = primFail

-- An item that is known to be the last leaves no choice point behind.
anyOf :: [a] -> a
anyOf [] = failure
anyOf items@(a : x) = if primIsLast items then a else primFork a (anyOf x)

solutions :: (a -> b) -> a -> [b]
solutions rule a = listed (primSearch rule a)

listed :: Step a -> [a]
listed Exhausted = []
listed (Last a) = [a]
listed (Found a rest) = a : listed (primResume rest)

-- The results of a search, as the caller's own solutions.
eachOf :: Step a -> a
eachOf Exhausted = failure
eachOf (Last a) = a
eachOf (Found a rest) = primFork a (eachOf (primResume rest))

(<+), (<|>) :: (a -> b) -> (a -> b) -> a -> b
(first <+ second) a = case primSearch first a of
  Exhausted -> second a
  step -> eachOf step
(first <|> second) a = primFork (first a) (second a)

try :: (a -> a) -> a -> a
try rule a = case primSearch rule a of
  Exhausted -> a
  step -> eachOf step

repeatedly :: (a -> a) -> a -> a
repeatedly rule a = case primSearch rule a of
  Exhausted -> a
  step -> repeatedly rule $! eachOf step
