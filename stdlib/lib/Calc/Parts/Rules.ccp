-- The small rules of Hu and Takeichi, and the questions that rules ask about code.
module Calc.Parts.Rules
  (freeVariables, occursIn, typeOf, isContext, removeZero, sum2Double, concatRm, assoc, hoist1) where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Solutions
import Calc.Parts.Syntax

-- The variables that are bound outside the code, from the left. Top-level names are none.
freeVariables :: Code a -> [Code b]
freeVariables = primFreeVariables

class Searchable whole where
  -- Whether the code is a subterm of some code, or of any in a list.
  occursIn :: Code a -> whole -> Bool

instance Searchable (Code b) where
  occursIn = primOccurs

instance Searchable whole => Searchable [whole] where
  occursIn part = any (occursIn part)

-- The most general type, as Haskell writes it. It fails on code that has none.
typeOf :: Code a -> String
typeOf code = anyOf (primTypeOf code)

-- Whether the code is a function that uses its parameter.
isContext :: Code a -> Bool
isContext code = let term = retype code in if isLambda term then uses (retype code) else isFunction term

-- Rewrites 0 + x to x.
-- 0 + (-0.0) is not -0.0, so this leaves Doubles alone.
removeZero :: Code a -> Code a
removeZero = rule "removeZero" $ \code -> casem code of
  [| 0 + x |] | isWhole (operatorOf code) || not (hasKnownType (operatorOf code)) -> ([| x |], [("x", retype [| x |])])

-- Rewrites x + x to 2 * x.
sum2Double :: Code a -> Code a
sum2Double = rule "sum2Double" $ \code -> casem code of
  [| x + x |] | isPure [| x |] ->
    let at = retype . typedAs (operatorOf code)
    in ([| $(at (retype [| (*) |])) $(retype (typedAs (operatorOf code) [| 2 |])) x |], [("x", retype [| x |])])

-- Rewrites [a, b] ++ y to a : b : y, for a list of any known length.
concatRm :: Code a -> Code a
concatRm = rule "concatRm" $ \code -> (appended code, [])
  where
    appended :: Code [b] -> Code [b]
    appended [| [] ++ y |] = [| y |]
    appended [| (a : x) ++ y |] = [| a : $(appended [| x ++ y |]) |]

-- Rewrites (x ++ y) ++ z to x ++ (y ++ z).
assoc :: Code a -> Code a
assoc = rule "assoc" $ \[| (x ++ y) ++ z |] ->
  ([| x ++ (y ++ z) |], zip ["x", "y", "z"] (map retype [ [| x |], [| y |], [| z |] ]))

-- Rewrites let x = (let y = e0 in e1) in e2, anywhere in the code, to let y = e0 in let x = e1 in e2.
--
-- That y is not free in e2 needs no test: e2 is not given it.
-- A context with two holes would run its two lets as one.
hoist1 :: Code a -> Code a
hoist1 = rule "hoist1" $ \code -> casem code of
  [| c (let x = (let y = e0 in e1 y) in e2 x) |] | not (mayHaveEffects (retype code)) || primIsLinear (retype [| c |]) ->
    ([| c (let y = e0 in let x = e1 y in e2 x) |], [("c", retype [| c |]), ("e0", retype [| e0 |])])

operatorOf :: Code a -> Term
operatorOf = headOf . retype

-- A rule for code of one type, with what it binds, as one for code of any.
rule :: String -> (Code b -> (Code b, [(String, Term)])) -> Code a -> Code a
rule name rewrite !code = case rewrite (retype code) of
  (result, bindings) -> retype (because name bindings (retype code) (retype result))
