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

consumedBy :: Consumer -> Term
consumedBy (Consumer use (position, _)) = argumentAt position use

-- The consumer at another argument.
feed :: Consumer -> Term -> Term
feed (Consumer use (position, _)) argument = termOf (withArgument position argument use)

-- The same, to be used more than once.
feedAgain :: Consumer -> Term -> Term
feedAgain (Consumer (Use name function arguments) consumed) =
  feed (Consumer (Use name function (map copied arguments)) consumed)

-- The operator for the zero, and the others.
operatorsAround :: Term -> Consumer -> (Term, [Operator])
operatorsAround zero (Consumer use@(Use name _ _) consumed) = case foldOperators consumed use of
  Just operators ->
    (head [body | each@(Operator _ _ body) <- operators, isZero each], filter (not . isZero) operators)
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
            -- Any operation goes through operators that only hand a result on, even one of another type.
            calculates (Operator _ results body) =
              any (\leaf -> leaf `notElem` results && not (isBottom leaf)) (leavesOf (silently (normal body)))
            fits join = not (isIdempotent join) || any calculates operators
        in maybe (noLaw e mentioned) id (attempt (firstOf law) (filter fits (operationsFor e mentioned)))
  where
    name = headOf (f x)
    noLaw e mentioned
      | any (\each -> each `elem` [plus, times, least, greatest] && not (isWhole each)) mentioned =
          refuse "% calculates with numbers that are not known to be `Int` or `Integer`, and so may round" [name]
      | otherwise = refuse "no associative operation with the unit % goes through the operators of %" [e, name]

-- The candidates for ⊗, as functions of two variables.
operationsFor :: Term -> [Term] -> [Term]
operationsFor e mentioned
  | isConstructed e && isAtom e =
      concat [[join, flipped join] | join <- take 2 (distinctBy (==) (joinsFor mentioned e))]
  | otherwise = [each | isLiteral e, isWhole e, each <- map (typedAs e) [plus, times], unitOf each == Just e]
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
byZeroArgument consumer@(Consumer use@(Use _ _ arguments) consumed@(position, _)) (Replacement _ x zero y)
  | changingIn use == [position] = firstOf law (filter (/= position) [0 .. length arguments - 1])
  | otherwise = failure
  where
    e = variable "e"
    law other = case operatorsAround zero (Consumer (withArgument other e use) consumed) of
      (base, operators) | base == e && not (or [body `mentions` e | Operator _ _ body <- operators]) ->
        inTurn consumer other y x
      _ -> failure

-- A left fold goes on with y where it has left off with x.
byAccumulator :: Consumer -> Replacement -> Term
byAccumulator consumer@(Consumer use (position, _)) (Replacement _ x zero y)
  | [other] <- filter (/= position) (changingIn use), (base, operators) <- operatorsAround zero consumer
  , base == retype [| \a -> a |], all goesOn operators = inTurn consumer other x y
  | otherwise = failure
  where
    goesOn (Operator pattern results body) = case filter (`notElem` argumentsOf pattern) results of
      [rest] | (_, inside) <- lambdasOf body -> isUsedOnce rest inside && all ((== rest) . headOf) (leavesOf inside)
      _ -> False

-- Consumes the second structure, with the result for the first as the argument at the position.
inTurn :: Consumer -> Int -> Term -> Term -> Term
inTurn (Consumer (Use name function arguments) consumed) other first second =
  feed (Consumer (withArgument other (feed (Consumer shared consumed) first) shared) consumed) second
  where shared = Use name function [if n == other then a else copied a | (n, a) <- zip [0 ..] arguments]

--   op' (k + r) = k + op r  for each operator of the folds g' and g
--   ---------------------------------------------------------------
--                        g' x = k + g x
--
-- This is Horner's rule, for the maximum or minimum of `Integer`s. It gives the first consumer in
-- terms of the second. Both must start from an adjoined unit, which absorbs k without evaluating it.
byDistribution :: (Term -> Term) -> Consumer -> Consumer -> Term
byDistribution normal consumer@(Consumer use@(Use name _ _) _) earlier
  | name `mentionsAny` adjoinedUnits, Just new <- operatorsIn consumer, Just old <- operatorsIn earlier =
      because "+ distributes" [] (termOf use) (firstOf (law (zip new old)) (concatMap offsetsIn new))
  | otherwise = failure
  where
    operatorsIn (Consumer each consumed) =
      if length (changingIn each) == 1 then foldOperators consumed each else Nothing
    offsetsIn (Operator _ results body) =
      [ (operator, foldr1 (\a b -> apply operator [a, b]) constants)
      | part <- subterms body, (operator, [_, _]) <- [spineOf part], operator == plus, isUnbounded operator
      , constants@(_ : _) <- [filter (not . (`mentionsAny` results)) (operandsOf operator part)] ]
    law pairs (operator, k)
      | all (goesThrough (\r -> apply operator [k, r])) pairs = apply operator [k, feed earlier (consumedBy consumer)]
      | otherwise = failure
    goesThrough add (Operator pattern results new, Operator _ others old)
      | new `elem` adjoinedUnits = new == old
      | otherwise = silently $ not (all (`elem` argumentsOf pattern) results) && isAlike
          (normal (replace [(r, add r) | r <- results, r `notElem` argumentsOf pattern] new))
          (normal (atLeaves add (replace (zip others results) old)))
