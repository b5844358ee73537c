-- Zero replacements: the functions that copy a structure, and put another in the place of its zero,
-- a constructor with no fields. (++) is one, as are addition of naturals and (&&). Each is
-- associative, and has its zero for both identities.
module Calc.Parts.Replacements where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Recursions
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- `Replacement name x zero y` is x ⊕ y, written with the function of that name.
data Replacement = Replacement Term Term Term Term

-- Knows a call by its shape: a fold whose operators are the constructors, but for one zero.
replacementOf :: Use -> Maybe Replacement
replacementOf use@(Use name function arguments) = case cached Replacements general name of
  Just (x, zero, y) -> Just (Replacement name (apply x arguments) zero (apply y arguments))
  Nothing | any (isLambda . saturated) arguments || any isConstructor arguments -> shapeOf use
          | otherwise -> Nothing
  where
    shapeOf call = case changedBy call of
      Just (x, [Operator zero [] y]) -> Just (Replacement name x zero y)
      _ -> Nothing
    -- Most are one whatever their arguments, or are none. foldr (:) is one by its operator.
    general _ =
      let parameters = map variableLike arguments
      in fmap (\(Replacement _ x zero y) -> (lambda parameters x, zero, lambda parameters y))
              (shapeOf (Use name function parameters))

isReplacement :: Use -> Bool
isReplacement = maybe False (const True) . replacementOf

-- The argument of a call that only copies it.
copyOf :: Use -> Maybe Term
copyOf use = case changedBy use of
  Just (x, []) -> Just x
  _ -> Nothing

-- The argument of a fold, and the operators that are not their own constructors.
changedBy :: Use -> Maybe (Term, [Operator])
changedBy use
  | [consumed@(position, _)] <- consumedIn use, changingIn use == [position] =
      fmap (\operators -> (argumentAt position use, filter changes operators)) (foldOperators consumed use)
  | otherwise = Nothing
  where changes (Operator pattern results body) = body /= apply (headOf pattern) results

-- The same for any term, through the functions that only wrap another.
replacementIn :: Term -> Maybe Replacement
replacementIn term = onlyOf
  [Replacement (headOf term) x zero y | Just (Replacement _ x zero y) <- map replacementOf (usesUnder term)]

-- Each way to write \x y -> x ⊕ y for a zero: by one of the given names, by a function in scope, or
-- else by a local one.
joinsFor :: [Term] -> Term -> [Term]
joinsFor preferred zero = concatMap named (filter (`elem` inScope) preferred ++ inScope) ++ [anonymous]
  where
    inScope = operatorsOn zero
    (u, v, go) = (variable "x", variable "y", variable "append")
    named name =
      let call = apply name [u, v]
      in [ lambda [x, y] call | Just (Replacement _ x found y) <- [replacementIn call]
         , found == zero, [x, y] `elem` [[u, v], [v, u]] ]
    anonymous = recursive go (lambda [u, v] (caseOf u [(pattern, copy pattern) | pattern <- patternsFor zero []]))
    copy pattern = if pattern == zero then v else onFields (\field -> apply go [field, v]) pattern

-- A constructed term, with a change wherever its type recurs in it.
onFields :: (Term -> Term) -> Term -> Term
onFields change term = apply constructor (zipWith changed (fieldMaps constructor) fields)
  where
    (constructor, fields) = spineOf term
    changed fieldMap field
      | isDirectField fieldMap = change field
      | otherwise = let part = variable "t" in apply fieldMap [lambda [part] (change part), field]
