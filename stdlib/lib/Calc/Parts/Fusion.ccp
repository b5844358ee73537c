-- One promotion step: a strict function after a fold becomes a fold.
module Calc.Parts.Fusion (fusion) where

import Calc.Parts.Code
import Calc.Parts.Eager
import Calc.Parts.EagerPipelines
import Calc.Parts.Folds
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Reduction
import Calc.Parts.Solutions
import Calc.Parts.Standard
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Terms

--   f e = e'        f (op a x) = op' a (f x)        f is strict
--   ------------------------------------------------------------
--                 f . foldr op e = foldr op' e'
fuseList :: Code (b -> c) -> Code ([a] -> b) -> Code ([a] -> c)
fuseList [| f |] [| foldr op e |] =
  letm e' = f e
       op' a (f x) = f (op a x)
  in [| foldr op' e' |]

-- On any other type there is one such equation for each constructor. This solves it a field at a time.
fuseOperator :: Code (b -> c) -> [Term] -> Term -> Term
fuseOperator [| f |] [] op = letm op' = f $(retype op) in retype [| op' |]
fuseOperator [| f |] (fieldMap : rest) op =
  letm op' ($(retype fieldMap) f x) = $(retype (fuseOperator [| f |] rest (apply op [retype [| x |]])))
  in retype [| op' |]

-- Makes one fold of a strict function f after a fold, so that nothing is built between them.
--
-- Finds f and the fold: the largest strict context, around the innermost producer. Where matching
-- cannot solve the equations, as when they need a law, normalising may.
fusion :: Code a -> Code a
fusion = calculation "fusion" $ byHost (orRefused (fusedStrictly [] [])) $ underLambdas $ \written ->
  let !code = inlinedThroughout written
      producersIn whole = filter isProducer (reverse (drop 1 (subterms whole)))
      step whole = ((\_ -> firstOf (`matched` whole) (producersIn whole)) <+ withFolds . promoted) whole
      inPlace whole = presented (replace [(whole, step whole)] code)
  in blaming "no function is applied to a fold in %" [code] $
       firstOf inPlace (filter (not . null . producersIn) (subterms code))
  where isProducer part = not (isShared part) && not (null (recursionsUnder part))

matched :: Term -> Term -> Term
matched part whole
  | not (isStrictIn part (snd (lambdasOf whole))) = refuse "% is not known to be strict" [f]
  | reaches dependsOnOrder whole = failure
  | otherwise = because "fusion" [("f", f)] whole (firstOf into (usesUnder part))
  where
    f = contextOf moved part whole
    promoteAll constructor = zipWith promote (constructorsOf constructor)
    promote constructor op =
      let names = take (length (fieldMaps constructor)) (fst (lambdasOf op))
      in lambda names (apply (fuseOperator (retype f) (fieldMaps constructor) op) names)
    into use@(Use name _ arguments)
      | constructors@(constructor : _) <- algebraOf name, Just name == fmap headOf (schemeOf Hylo constructor []) =
          let (operators, rest) = splitAt (length constructors) arguments
          in apply name (promoteAll constructor operators ++ rest)
      | otherwise = case asFold use of
          (constructor, operators, argument) -> case schemeOf Fold constructor operators of
            Just fold | isList constructor -> apply (retype (fuseList (retype f) (retype fold))) [argument]
            _ -> maybe failure (`apply` [argument]) (schemeOf Fold constructor (promoteAll constructor operators))
