-- Making, collecting and combining solutions.
module Calc.Parts.Solutions where

import Prelude.Search

infixr 4 <+
infixr 3 <|>

foreign import primitive primIsLast :: [a] -> Bool

-- Has no solution.
failure :: a
failure = primFail

-- Has each item as a solution, in order.
-- An item that is known to be the last leaves no choice point behind.
anyOf :: [a] -> a
anyOf [] = failure
anyOf items@(a : x) = if primIsLast items then a else primFork a (anyOf x)

-- The lazy list of the solutions of a rule on an argument, each fully evaluated.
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
-- The solutions of the first rule; or, if it has none, those of the second.
(first <+ second) a = case primSearch first a of
  Exhausted -> second a
  step -> eachOf step
-- The solutions of the first rule, and then those of the second.
(first <|> second) a = primFork (first a) (second a)

-- The solutions of the rule; or, if it has none, the argument unchanged.
try :: (a -> a) -> a -> a
try rule a = case primSearch rule a of
  Exhausted -> a
  step -> eachOf step

-- Applies the rule again and again, until it fails.
repeatedly :: (a -> a) -> a -> a
repeatedly rule a = case primSearch rule a of
  Exhausted -> a
  step -> repeatedly rule $! eachOf step
