-- Accumulating parameters.
module Calc.Parts.Accumulate (accumulate, withAccumulator, withoutLeftNesting) where

import Calc.Parts.Arithmetic
import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Promotion
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Replacements
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

--   go x y = f x ⊕ y        ⊕ is associative, with the unit e
--   ----------------------------------------------------------
--                       f x = go x e
accumulate :: Code a -> Code a
accumulate = calculation "accumulate" (atRecursions withAccumulator)

-- An operator on whole numbers, or a zero replacement with its zero.
data Operation = Commutative Term | Replacing Term Term

withAccumulator :: Use -> Term
withAccumulator = byOneOf (const True)

-- Only where ⊕ copies the result of a recursive call, which can take quadratic time.
withoutLeftNesting :: Use -> Term
withoutLeftNesting = byOneOf copies
  where
    copies (Replacing _ zero) = isRecursiveType zero
    copies _ = False

byOneOf :: (Operation -> Bool) -> Use -> Term
byOneOf isWanted use@(Use name _ _) = maybe refusal id (attempt (firstOf generalise) (filter isWanted (operationsIn step)))
  where
    recursion@(Recursion self step) = recursionOf (changingIn use) use
    refusal = refuse "no associative operation combines the recursive calls of %; on numbers, that takes `Int` or `Integer`" [name]
    generalise operation = because "accumulating" [("(⊕)", joinOf operation)] (termOf use) $
      apply (accumulated operation recursion) (map (`argumentAt` use) (changingIn use))

-- The operations that a definition mentions, and those for the types that it builds. One of another
-- type than the result's changes no recursive call, and so is refused later.
operationsIn :: Term -> [Operation]
operationsIn step = map Commutative (distinctBy same (filter isCommutative parts ++ sums))
    ++ [Replacing (head (joinsFor parts zero)) zero | zero <- distinctBy (==) (replaced ++ built)]
  where
    parts = subterms step
    leaves = leavesOf (snd (lambdasOf step))
    sums = [typedAs name operator | (total, operator) <- [(retype [| sum |], plus), (retype [| product |], times)], name <- parts, name == total, isWhole name]
    replaced = [zero | Just (Replacement _ _ zero _) <- map replacementIn leaves]
    built = [zero | leaf <- leaves, isConstructed leaf, zero <- constructorsOf leaf, isConstructed zero]

joinOf :: Operation -> Term
joinOf (Commutative operator) = operator
joinOf (Replacing join _) = join

identityOf :: Operation -> Maybe Term
identityOf (Commutative operator) = unitOf operator
identityOf (Replacing _ zero) = Just zero

-- The recursion, in terms of its generalisation. With no unit, as for max, the first step is taken
-- as it stands, and one operand starts the accumulator.
accumulated :: Operation -> Recursion -> Term
accumulated operation recursion@(Recursion self step)
  | not gains = failure
  | Just e <- identityOf operation = lambda parameters (apply (recursive go new) (parameters ++ [e]))
  | otherwise = recursive top (replace [(self, top)] (replace [(go, recursive go new)] (lambda parameters (atLeaves start body))))
  where
    (go, top) = (variable "go", variable "start")
    new = generalisation operation [] recursion go
    (parameters, body) = lambdasOf step
    gains = or [ not (isVariable y) && Just y /= identityOf operation
               | Call function arguments <- formsIn new, function == go, y : _ <- [drop (length parameters) arguments] ]
    start leaf = case operandsOf (joinOf operation) leaf of
      operands@(_ : _ : _) | leaf `mentions` self ->
        let (first : rest) = filter (not . (`mentions` self)) operands ++ reverse (filter (`mentions` self) operands)
        in foldl (flip (onto operation [(self, go)])) first rest
      _ -> leaf

-- The definition of go. The list pairs each recursion around this one with its own go.
generalisation :: Operation -> [(Term, Term)] -> Recursion -> Term -> Term
generalisation operation outer (Recursion self step) go =
  replace leftOver (lambda (parameters ++ [y]) (onto operation ((self, go) : outer) body y))
  where
    (parameters, body) = lambdasOf step
    y = variable "acc"
    leftOver = [(self, lambda parameters (apply go (parameters ++ [e]))) | Just e <- [identityOf operation]]

-- Calculates term ⊕ y, by associating to the right until each recursive call has its accumulator.
onto :: Operation -> [(Term, Term)] -> Term -> Term -> Term
onto operation recursions term y
  | Just term == identityOf operation = y
  | isBottom term = term
  | isShared term = joined
  | Just go <- lookup function recursions = apply go (arguments ++ [y])
  | recurs term || isAtom y, Just branches <- inBranches (`again` copied y) term = branches
  | Commutative operator <- operation, operands@(_ : _ : _) <- operandsOf operator term =
      foldr again (foldl (flip again) y (filter (not . recurs) operands)) (filter recurs operands)
  | Replacing _ zero <- operation, isConstructed term, zero `elem` constructorsOf term = onFields (`again` sharedBy term) term
  | Replacing _ zero <- operation, Just (Replacement _ u found v) <- replacementIn term, found == zero = again u (again v y)
  | recurs term, Just _ <- identityOf operation, Just use <- useOf (silently (fused term)), isRecursive use
  , seeds <- map (`argumentAt` use) (changingIn use), not (any recurs seeds) =
      let go = variable "go"
      in apply (recursive go (generalisation operation recursions (recursionOf (changingIn use) use) go)) (seeds ++ [y])
  | otherwise = joined
  where
    (function, arguments) = spineOf term
    again = onto operation recursions
    recurs part = part `mentionsAny` map fst recursions
    sharedBy constructed = if length (filter isRecursiveField (fieldMaps constructed)) > 1 then copied y else y
    joined = case operation of
      Commutative operator -> apply operator [y, term]
      Replacing join _ -> apply join [term, y]
