-- Calculates the law for f (x ⊕ y), where f is a fold and ⊕ a zero replacement.
--
-- By promotion, f (x ⊕ y) is f's own fold of x, with f y for the zero. There is no table: each law
-- comes from that, by normalising two sides and comparing them.
module Calc.Parts.Laws where

import Calc.Parts.Arithmetic
import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Replacements
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- A fold with its argument: the call, and the position and a constructor of what it consumes.
data Consumer = Consumer Use (Int, Term)

-- The consumer at another argument.
feed :: Consumer -> Term -> Term
feed (Consumer use (position, _)) argument = termOf (withArgument position argument use)

-- The same, to be used more than once.
feedAgain :: Consumer -> Term -> Term
feedAgain (Consumer (Use name function arguments) consumed) = feed (Consumer (Use name function (map copied arguments)) consumed)

-- The operator for the zero, and the others.
operatorsAround :: Term -> Consumer -> (Term, [Operator])
operatorsAround zero (Consumer use@(Use name _ _) consumed) = case foldOperators consumed use of
  Just operators -> (head [body | Operator pattern _ body <- operators, pattern == zero], filter (not . isZero) operators)
  Nothing -> refuse "% is no fold: it uses more of its argument than its own results there" [name]
  where isZero (Operator pattern _ _) = pattern == zero

--   op (r ⊗ z) = op r ⊗ z  for each operator but e        e ⊗ z = z
--   ----------------------------------------------------------------
--                     f (x ⊕ y) = f x ⊗ f y
--
-- The ⊗ may be any associative operation with the unit e, either way round. The first function
-- normalises, and the second is f as its user writes it.
byOperation :: (Term -> Term) -> (Term -> Term) -> Consumer -> Replacement -> Term
byOperation normal f consumer@(Consumer use (position, _)) (Replacement own x zero y)
  | changingIn use /= [position] = refuse "% changes another argument as it goes" [name]
  | otherwise = case operatorsAround zero consumer of
      (e, operators) ->
        let mentioned = concat [subterms body | Operator _ _ body <- operators] ++ own : subterms (termOf use)
            law join = foldr (promotes normal join) (apply join [f x, f y]) operators
        in maybe (noLaw e mentioned) id (attempt (firstOf law) (operationsFor e mentioned))
  where
    name = headOf (f x)
    noLaw e mentioned
      | any (\each -> each `elem` [plus, times, least, greatest] && not (isWhole each)) mentioned =
          refuse "% calculates with numbers that are not known to be `Int` or `Integer`, and so may round" [name]
      | otherwise = refuse "no associative operation with the unit % goes through the operators of %" [e, name]

-- The candidates for ⊗, as functions of two variables.
operationsFor :: Term -> [Term] -> [Term]
operationsFor e mentioned
  | isConstructed e && isAtom e = concatMap (\join -> [join, flipped join]) (take 2 (distinctBy (==) (joinsFor mentioned e)))
  | otherwise = [operator | isLiteral e, isWhole e, operator <- map (typedAs e) [plus, times], unitOf operator == Just e]
      -- These need no unit: if they go through the operators, f y has absorbed e already.
      ++ [operator | operator <- mentioned, isCommutative operator, isIdempotent operator]
  where flipped join = let (u, v) = (variable "u", variable "v") in lambda [u, v] (apply join [v, u])

-- Fails unless (⊗ z) goes through the operator.
promotes :: (Term -> Term) -> Term -> Operator -> Term -> Term
promotes normal join (Operator pattern results body) rest
  | silently (isAlike (normal before) (normal after)) = because "normalising both sides" [] before after `seq` rest
  | otherwise = failure
  where
    z = variable "z"
    joined result = apply join [result, z]
    before = replace (zip results (snd (spineOf (onFields joined (apply (headOf pattern) results))))) body
    after = atLeaves joined body

-- If the operator for the zero is an argument, as in foldr op e, then f y goes there. With ⊕ for f,
-- this is associativity.
byZeroArgument :: Consumer -> Replacement -> Term
byZeroArgument consumer@(Consumer use@(Use name function arguments) consumed@(position, _)) (Replacement _ x zero y)
  | changingIn use == [position] = firstOf law (filter (/= position) [0 .. length arguments - 1])
  | otherwise = failure
  where
    e = variable "e"
    law other = case operatorsAround zero (Consumer (withArgument other e use) consumed) of
      (base, operators) | base == e && not (or [body `mentions` e | Operator _ _ body <- operators]) ->
        let shared = Use name function [if n == other then argument else copied argument | (n, argument) <- zip [0 ..] arguments]
        in feed (Consumer (withArgument other (feed (Consumer shared consumed) y) shared) consumed) x
      _ -> failure

-- A left fold goes on with y where it has left off with x.
byAccumulator :: Consumer -> Replacement -> Term
byAccumulator consumer@(Consumer use@(Use name function arguments) consumed@(position, _)) (Replacement _ x zero y)
  | [other] <- filter (/= position) (changingIn use), (base, operators) <- operatorsAround zero consumer
  , base == retype [| \a -> a |], all goesOn operators
  = let shared = Use name function [if n == other then argument else copied argument | (n, argument) <- zip [0 ..] arguments]
    in feed (Consumer (withArgument other (feed (Consumer shared consumed) x) shared) consumed) y
  | otherwise = failure
  where
    goesOn (Operator pattern results body) = case filter (`notElem` argumentsOf pattern) results of
      [rest] -> let inside = snd (lambdasOf body) in isUsedOnce rest inside && all ((== rest) . headOf) (leavesOf inside)
      _ -> False
