-- Accumulating parameters.
module Calc.Parts.Accumulate
  (accumulate, withAccumulator, withoutLeftNesting, asLoop, withoutGrowingPrefix, isLeftNested) where

import Calc.Parts.Arithmetic
import Calc.Parts.Code
import Calc.Parts.Eager
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Reduction
import Calc.Parts.Replacements
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- Gives a recursive function an accumulating parameter.
--
--   go x y = f x ⊕ y        ⊕ is associative, with the unit e
--   ----------------------------------------------------------
--                       f x = go x e
accumulate :: Code a -> Code a
accumulate = calculation "accumulate" $
  byHost (inStrictTerms id (atRecursions withAccumulator)) (atRecursions withAccumulator)

-- An operator on whole numbers, or a zero replacement with its zero.
data Operation = Commutative Term | Replacing Term Term

withAccumulator, withoutLeftNesting, asLoop :: Use -> Term
withAccumulator = byOneOf isAllowed (\_ _ -> True)
  where
    -- A strict language would compute the accumulator of (&&) even where the first operand decides.
    isAllowed (Replacing _ zero) = isRecursiveType zero || not (isForStrictHost zero)
    isAllowed _ = True

-- Only where ⊕ copies the result of a recursive call, which can take quadratic time, and then does no more.
-- A call that is written twice is better shared, which it cannot be with two accumulators.
withoutLeftNesting use
  | length [() | Call name _ <- forms, name == self] > 1 && any isRepeated forms = failure
  | otherwise = byOneOf copies (\_ -> not . isLeftNested) use
  where
    Recursion self step = wholeRecursionOf use
    forms = formsIn step
    isRepeated form =
      or [isInTwoParts (`mentions` apply self seeds) form | Call name seeds@(_ : _) <- forms, name == self]
    copies (Replacing _ zero) = isRecursiveType zero
    copies _ = False

-- Only for arithmetic, and if that leaves no operation waiting for a recursive call.
asLoop = byOneOf isArithmetic (\operation -> not . hasOperandThatRecurs (operandsWith (joinOf operation)))
  where
    isArithmetic (Commutative _) = True
    isArithmetic _ = False
    operandsWith operator call = if headOf call == operator then argumentsOf call else []

byOneOf :: (Operation -> Bool) -> (Operation -> Term -> Bool) -> Use -> Term
byOneOf isWanted isGood use@(Use name _ _) =
  maybe refusal id (attempt (firstOf generalise) (filter isWanted (operationsIn step)))
  where
    recursion@(Recursion _ step) = wholeRecursionOf use
    refusal = refuse
      "no associative operation combines the recursive calls of %; on numbers, that takes `Int` or `Integer`" [name]
    generalise operation = because "accumulating" [("(⊕)", joinOf operation)] (termOf use) $
      let !new = accumulated operation recursion in if isGood operation new then apply new (seedsOf use) else failure

-- Whether a local function copies its own result, as in go x ++ [a].
isLeftNested :: Term -> Bool
isLeftNested = hasOperandThatRecurs $ \call ->
  [x | Just (Replacement _ x zero _) <- [replacementIn call], isRecursiveType zero]

hasOperandThatRecurs :: (Term -> [Term]) -> Term -> Bool
hasOperandThatRecurs operandsIn term = or
  [ any (`mentionsAny` selves) (operandsIn (apply function arguments))
  | Call function arguments@(_ : _) <- forms, any (`mentionsAny` selves) arguments ]
  where
    forms = formsIn term
    selves = [self | Let bindings _ <- forms, (self, value) <- bindings, isLambda value, value `mentions` self]

-- The operations that a definition mentions, and those for the types that it builds. One of another
-- type than the result's changes no recursive call, and so is refused later.
operationsIn :: Term -> [Operation]
operationsIn step = map Commutative (distinctBy same (filter isCommutative parts ++ sums))
    ++ [Replacing (head (joinsFor parts zero)) zero | zero <- distinctBy (==) (replaced ++ built)]
  where
    parts = subterms step
    leaves = leavesOf (snd (lambdasOf step))
    sums = [ typedAs name operator | (total, operator) <- [(retype [| sum |], plus), (retype [| product |], times)]
           , name <- parts, name == total, isWhole name ]
    -- concat joins its items with (++), though that is not written here.
    inside = concatMap (leavesOf . unrolled) (concatMap sourcesOf leaves)
    replaced = [zero | Just (Replacement _ _ zero _) <- map replacementIn (leaves ++ inside)]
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
  | otherwise = recursive top $
      replace [(self, top)] (replace [(go, recursive go new)] (lambda parameters (atLeaves start body)))
  where
    (go, top) = (variable "go", variable "start")
    new = generalisation operation [] recursion go
    (parameters, body) = lambdasOf step
    gains = or [ not (isVariable y) && Just y /= identityOf operation
               | y : _ <- map (drop (length parameters)) (callsOf go new) ]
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
  | Replacing _ zero <- operation, isConstructed term, zero `elem` constructorsOf term =
      onFields (`again` sharedBy term) term
  | Replacing _ zero <- operation, Just (Replacement _ u found v) <- replacementIn term, found == zero =
      again u (again v y)
  | isOpen, not (isBranching term), new <- silently (fused term), new /= term = again new y
  | isOpen, Just use <- useOf term, isRecursive use, not (any recurs (seedsOf use)) || isStream use =
      let go = variable "go"
      in apply (recursive go (generalisation operation recursions (wholeRecursionOf use) go)) (seedsOf use ++ [y])
  | otherwise = joined
  where
    isOpen = recurs term && identityOf operation /= Nothing
    (function, arguments) = spineOf term
    again = onto operation recursions
    recurs part = part `mentionsAny` map fst recursions
    sharedBy constructed = if length (filter isRecursiveField (fieldMaps constructed)) > 1 then copied y else y
    joined = case operation of
      Commutative operator -> apply operator [y, term]
      Replacing join _ -> apply join [term, y]

--   f (C a x) y = f x (y ⊕ g a)        f zero y = y
--   -------------------------------------------------------
--   f x y = y ⊕ go x  where  go (C a x) = g a ⊕ go x
--
-- The other way round: an accumulator that only grows at its end, as in acc ++ [a], is copied at each step.
withoutGrowingPrefix :: Use -> Term
withoutGrowingPrefix use = firstOf without
  [ (position, zero) | (position, y) <- zip [0 ..] parameters, arguments <- callsOf self body
  , Just (Replacement _ x zero _) <- map replacementIn (take 1 (drop position arguments))
  , x == y, isRecursiveType zero ]
  where
    Recursion self step = wholeRecursionOf use
    (parameters, body) = lambdasOf step
    go = variable "go"
    without (position, zero)
      | new `mentionsAny` [self, y] || null (others parameters) = failure
      | otherwise = because "associativity" [("(⊕)", join)] (termOf use) $
          joined (seedsOf use !! position) (apply builder (others (seedsOf use)))
      where
        y = parameters !! position
        others items = take position items ++ drop (position + 1) items
        join = head (joinsFor (subterms step) zero)
        joined left right = onto (Replacing join zero) [] left right
        new = atLeaves (suffix zero) body
        builder = recursive go (lambda (others parameters) new)
        -- What the term adds to y, joined to what follows.
        suffix rest term
          | term == y = rest
          | isBottom term = term
          | isShared term = failure
          | (function, arguments) <- spineOf term, function == self, rest == zero
          , length arguments == length parameters = suffix (apply go (others arguments)) (arguments !! position)
          | Just (Replacement _ u found v) <- replacementIn term, found == zero =
              suffix (if rest == zero then v else joined v rest) u
          | otherwise = maybe failure id (inBranches (suffix (copied rest)) term)
