-- How a calculation tries things, and says why it fails.
module Calc.Parts.Reasons where

import Calc.Parts.Code
import Calc.Parts.Deadlines
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Prelude.Search

foreign import primitive primRefuse :: String -> [Term] -> ()

-- Leaves the steps on the way to a value unexplained.
silently :: a -> a
silently value
  | primIsExplaining = primBeginStep "" [] sequel `seq` value `seq` primEndStep () `seq` value
  | otherwise = value

-- Fails. An error that follows gives the text, with the terms in the place of each %.
refuse :: String -> [Term] -> a
refuse text terms = blaming text terms failure

-- Gives the reason for a failure that has no better one.
blaming :: String -> [Term] -> a -> a
blaming text terms value = primRefuse text terms `seq` value

-- A calculation on code of any type. Once it has a result, the failures on the way are nobody's reason.
-- To the rule, a host's unknown names are variables.
calculation :: String -> (Term -> Term) -> Code a -> Code a
calculation name rule !code =
  let !term = head (primAsk "with stand-ins" (retype code)) in
  let !result = withHorizon term (inSteps name term (rule term)) in
  blaming "" [] (retype (head (primAsk "without stand-ins" result)))

-- The first rule for a strict host, and the second for a lazy one, on code that has no effect.
byHost :: (Term -> Term) -> (Term -> Term) -> Term -> Term
byHost strictly lazily term
  | isForStrictHost term = strictly term
  | isPure term = lazily term
  | otherwise = refuse "% may call a primitive that is impure or partial" [term]

onlyIfLazy :: (Term -> Term) -> Term -> Term
onlyIfLazy = byHost (\term -> refuse "in a strict language, this might add work to %" [term])

-- A rule's first solution.
attempt :: (a -> b) -> a -> Maybe b
attempt rule a = case primSearch rule a of
  Exhausted -> Nothing
  Last b -> Just b
  Found b _ -> Just b

-- The first solution for the first item that has one.
firstOf :: (a -> b) -> [a] -> b
firstOf _ [] = failure
firstOf rule (a : x) = maybe (firstOf rule x) id (attempt rule a)
