-- Tupling over overlapping recursive calls, as in fib (n - 1) + fib (n - 2).
--
--   f s = op s (f (next s)) (f (next (next s)))
--   ---------------------------------------------------------------------
--   f s = fst (go s)  where  go s = let (u, v) = go (next s) in (op s u v, u)
--
-- So go s is a window of the latest results. It needs no base case: the tuples are matched lazily, and
-- f is evaluated only where it was before.
module Calc.Parts.Windows (inWindow) where

import Calc.Parts.Arithmetic
import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Naming
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Solutions
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- A way through the values of a parameter: the next value, and how many such steps a term is beyond
-- those whose distances are known.
data Course = Course Term ([(Term, Int)] -> Term -> Maybe Int)

widestWindow :: Int
widestWindow = 50

inWindow :: Use -> Term
inWindow use@(Use name _ _) = case (lambdasOf step, seedsOf use) of
  (([s], body), [seed]) | length (callsOf self body) > 1 ->
    because "a window of results" [] (termOf use) (firstOf (along s body seed) (coursesOf self s body))
  _ -> failure
  where
    Recursion self step = wholeRecursionOf use
    along s body seed (Course next distance)
      | width < 2 || new `mentions` self || not overlaps = failure
      | otherwise = letOf [(go, lambda [s] window)] (letOf [(tupleOf results, apply go [seed])] (head results))
      where
        go = variable "go"
        earlier = [variable ('r' : show n) | n <- [1 .. widestWindow]]
        new = withResults self distance earlier [(s, 0)] body
        used = filter (new `mentions`) earlier
        width = length (dropWhile (`notElem` used) (reverse earlier))
        -- A wide window costs more than calls that may not be made.
        overlaps = any (isInTwoParts (`mentionsAny` used)) (formsIn new) && length used > 1
          && (width <= 4 || or [length (filter (`isStrictIn` leaf) used) > 1 | leaf <- leavesOf new])
        latest = variable "r0"
        window = letOf [(tupleOf (take width earlier), apply go [next]), (latest, new)] $
          tupleOf (take width (latest : earlier))
        results = resultNames [seed] (replicate width name)

-- Puts an earlier result in the place of each recursive call whose distance is known.
withResults :: Term -> ([(Term, Int)] -> Term -> Maybe Int) -> [Term] -> [(Term, Int)] -> Term -> Term
withResults self distance earlier = visit
  where
    visit known term
      | not (term `mentions` self) = term
      | otherwise = sharedLike term $ case formOf term of
          Call function [argument] | function == self, Just n <- distance known argument, n > 0, n <= widestWindow ->
            earlier !! (n - 1)
          Case scrutinee alternatives -> caseOf (visit known scrutinee)
            [ (pattern, visit (after (distance known scrutinee) pattern ++ known) body)
            | (pattern, body) <- alternatives ]
          _ -> descend (visit known) term
    after (Just n) pattern = (pattern, n) : [(rest, n + 1) | isConstructed pattern, [rest] <- [restsOf pattern]]
    after Nothing _ = []

-- A structure must have only one way to go on.
coursesOf :: Term -> Term -> Term -> [Course]
coursesOf self s body = map counting (distinctBy same operators) ++ take 1 (concatMap alongStructure forms)
  where
    forms = formsIn body
    operators =
      [ operator | Call function [argument] <- forms, function == self, (operator, [_, _]) <- [spineOf argument]
      , operator `elem` [plus, retype [| (-) |]], isWhole operator ]
    counting operator = Course (apply operator [s, typedAs operator [| 1 |]]) (counted operator)
    counted operator known term = case spineOf term of
      (function, [left, right]) | function == operator, Just n <- counted operator known left ->
        fmap (+ n) (valueOf right)
      _ -> lookup term known
    alongStructure form =
      [ Course (if isList pattern then apply (retype [| tail |]) [s] else caseOf s [(pattern, rest)]) (flip lookup)
      | Case scrutinee ((first, _) : _) <- [form], scrutinee == s, isConstructed first
      , [pattern] <- [filter (not . null . restsOf) (patternsFor first [])], [rest] <- [restsOf pattern] ]

-- The fields of a pattern that are of its own type.
restsOf :: Term -> [Term]
restsOf pattern =
  [field | isConstructed pattern, (field, each) <- zip (argumentsOf pattern) (fieldMaps pattern), isDirectField each]
