-- What gains nothing by itself, and so is done only to code that has changed.
module Calc.Parts.Finishing (finished, withLoops) where

import Calc.Parts.Accumulate
import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Solutions
import Calc.Parts.StrictLoops
import Calc.Parts.Syntax
import Calc.Parts.Terms

finished :: Term -> Term -> Term
finished original = step "gathering the local definitions" (underLambdas withLetsOutside) . presented
  . step "strictness" withStrictAccumulators . withStrings . withLoops original
  where step rule change term = because rule [] term (change term)

-- The new recursions that add or multiply become loops. Each is tried before the ones inside it, which
-- may call it; and after them, since they may be in its way.
withLoops :: Term -> Term -> Term
withLoops original term = if isInert term then term else loop (descend (withLoops original) (loop term))
  where
    loop call
      | isLocalRecursion (headOf call), not (original `mentions` headOf call), Just use <- useOf call =
          sharedLike call (maybe call id (attempt asLoop use))
      | otherwise = call

-- A `let` in an argument moves out, to become part of the `where`.
withLetsOutside :: Term -> Term
withLetsOutside term
  | isInert term || isLambda term || isShared term || isCase = term
  | isBranching term = maybe term id (inBranches withLetsOutside term)
  | otherwise = foldr outside (apply name) arguments []
  where
    (name, arguments) = spineOf term
    isCase = case formOf term of { Case _ _ -> True; _ -> False }
    outside argument rest earlier = inside (withLetsOutside argument)
      where
        inside part = case formOf part of
          Let bindings body | not (isShared part) -> letOf bindings (inside body)
          _ -> rest (earlier ++ [part])

-- Three characters or more before some other list are a string again.
withStrings :: Term -> Term
withStrings = outsideIn $ \term -> case characters term of
  (text@(_ : _ : _ : _), rest)
    | rest == nil -> term
    | otherwise -> apply (retype [| (++) |]) [text `consedOnto` nil, withStrings rest]
  _ -> failure
  where
    (cons, nil) = (retype [| (:) |], retype [| [] |])
    characters term = case spineOf term of
      (name, [a, rest]) | name == cons && isCharacter a ->
        let (more, end) = if isShared rest then ([], rest) else characters rest in (a : more, end)
      _ -> ([], term)
