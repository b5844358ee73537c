-- A traversal that is written twice, or that a loop does at each step, is done once.
module Calc.Parts.Repeats
  (withoutRepeats, withoutInvariants, withoutCounting, hoisted, isTraversal, isCostly, mayTraverseTwice) where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Naming
import Calc.Parts.Program
import Calc.Parts.Solutions
import Calc.Parts.Standard
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- A call, with all its arguments, of a function that leads to a recursion.
isTraversal :: Term -> Bool
isTraversal term = case spineOf term of
  (name, arguments@(_ : _)) -> not (isShared term || isGenerator name) && leadsToRecursion name
    && maybe (not (isFunction term)) (\(Function _ _ roles _) -> length arguments >= length roles) (functionOf name)
  _ -> False

-- Whether it does a traversal for each item.
isCostly :: Term -> Bool
isCostly term = or [any leadsToRecursion (subterms a) | a <- argumentsOf term, isLambda (saturated a)]
  || any (\a -> isTraversal a && isCostly a) (argumentsOf term)

-- A quick test for two parts of the root that hold traversals. It passes the largest part by, so to
-- ask at each level of a deep term is not quadratic.
mayTraverseTwice :: Term -> Bool
mayTraverseTwice term = sizeOf term < 100 || any (any isTraversal . subterms) (filter isMinor (partsOf (formOf term)))
  where isMinor part = 4 * sizeOf part <= 3 * sizeOf term

withoutRepeats :: Term -> Term
withoutRepeats term
  | isInert term = term
  | mayTraverseTwice term, call : _ <- filter isRepeated (filter isTraversal (drop 1 (subterms term))) =
      withoutRepeats (sharedLike term (because "computing once" [("t", call)] term (named [call] term)))
  | otherwise = descend withoutRepeats term
  where
    form = formOf term
    t = variable "t"
    isRepeated call = let marked = replace [(call, t)] in
      not (isUsedOnce t (marked term)) && isInTwoParts ((`mentions` t) . marked) form

-- Takes such traversals out of the loops that they do not depend on.
withoutInvariants :: (Term -> Bool) -> Term -> Term
withoutInvariants isWanted term
  | isInert term = term
  | otherwise = descend (withoutInvariants isWanted) (sharedLike term (try (hoisted isWanted) term))

-- The same at the root, which must be a loop. A constant is left to the compiler.
hoisted :: (Term -> Bool) -> Term -> Term
hoisted isWanted term
  | null arguments || not (leadsToRecursion name) || null invariants = failure
  | otherwise = because "computing once" (zip (repeat "t") invariants) term (named invariants term)
  where
    (name, arguments) = spineOf term
    inside = concatMap subterms (filter isLambda arguments ++ [stepsOf name | isLocalRecursion name])
    calls = [call | call <- inside, isTraversal call, not (null (variablesOf call)), isWanted call]
    invariants = [call | call <- outermostOf calls, not (any (`mentions` call) (filter isShared inside))]

-- A local recursion without its base cases, which may be reached only once.
stepsOf :: Term -> Term
stepsOf name = case formOf name of
  Let [(self, function)] _ ->
    lambda [self] (underLambdas (atLeaves (\leaf -> if leaf `mentions` self then leaf else self)) function)

-- Binds each part of the term around it.
named :: [Term] -> Term -> Term
named calls term = letOf (zip names calls) (replace (zip calls names) term)
  where names = [resultName "t" (filter isVariable (argumentsOf call)) (headOf call) | call <- calls]

-- length x == 0 needs no traversal. A local name for the length is looked through.
withoutCounting :: Term -> Term
withoutCounting = visit []
  where
    visit lengths term
      | not (term `mentionsAny` (count : map fst lengths)) = term
      | (test, [left, zero]) <- spineOf term, zero == retype [| 0 |], Just x <- listOf lengths left
      , Just rewrite <- lookup test tests = because "a list is empty or not" [] term (apply rewrite [x])
      | isBranching term, Let [(n, value)] body <- formOf term, isVariable n, Just x <- listOf [] value, isVariable x
      , new <- visit ((n, x) : lengths) body, new /= body =
          sharedLike term (inlined (const False) (letOf [(n, value)] new))
      | otherwise = descend (visit lengths) term
    listOf lengths term = case spineOf term of
      (name, [x]) | name == count && not (isShared term) -> Just x
      _ -> lookup term lengths
    count = retype [| length |]
    tests = (retype [| (==) |], retype [| null |])
      : zip (map retype [ [| (/=) |], [| (>) |] ]) (repeat (retype [| not . null |]))
