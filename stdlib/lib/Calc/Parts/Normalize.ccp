-- Fusion throughout, and the laws that it calculates on the way.
module Calc.Parts.Normalize (normalize, distribute) where

import Calc.Parts.Accumulate
import Calc.Parts.Code
import Calc.Parts.EagerPipelines
import Calc.Parts.Folds
import Calc.Parts.Functions
import Calc.Parts.Laws
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Reduction
import Calc.Parts.Replacements
import Calc.Parts.Solutions
import Calc.Parts.Standard
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- Fuses throughout the code, and calculates the laws that this needs. It never fails.
--
-- A law may nest (++) to the left where the original did not, so such a result gets an accumulator.
normalize :: Code a -> Code a
normalize = calculation "normalize" $ byHost (fusedStrictly [] []) $ \code ->
  let !whole = underLambdas saturated code
      !new = fused whole
  in if new == whole then code else presented (withFolds (atCallsOf isLocalRecursion withoutLeftNesting new))

-- Turns f (x ⊕ y) into the right side of its law. The f is all that is around x ⊕ y.
distribute :: Code a -> Code a
distribute = calculation "distribute" $ onlyIfLazy $ underLambdas $ \code ->
  case [(part, each) | part <- drop 1 (subterms code), not (isShared part), Just each <- [replacementIn part]] of
    [] -> refuse "nothing in % is an argument of the form x ⊕ y" [code]
    candidates -> presented (firstOf (uncurry (lawOf code)) candidates)

lawOf :: Term -> Term -> Replacement -> Term
lawOf code part replacement = because ("the law over " ++ nameOf (headOf part)) [("f", f)] code $
  case (consumerIn call, concatMap consumerIn (unwrappings call ++ unwrappings (silently (fused call)))) of
    _ | dependsOnOrder (headOf call) ->
          refuse "% goes from the left, and its numbers are not known to be `Int` or `Integer`, and so may round"
            [headOf call]
    ([consumer], _) -> maybe (directly consumer) id (attempt (byOperation simplified again consumer) replacement)
    (_, consumer : _) -> byOperation simplified again consumer replacement
    _ -> refuse "% is no fold of its argument" [f]
  where
    f = contextOf copied part code
    hole = variable "x"
    call = apply f [hole]
    again argument = apply f [argument]
    consumerIn term = take 1
      [ Consumer use consumed | Just use <- [useOf term], consumed@(position, _) <- consumedIn use
      , argumentAt position use == hole, not (termOf (withArgument position sequel use) `mentions` hole) ]
    -- The first law's reason for failing is the one to give.
    directly consumer =
      (byZeroArgument consumer <+ byAccumulator consumer <+ byOperation simplified again consumer) replacement
