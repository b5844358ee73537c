-- The maximum or minimum of whole numbers, as a fold with a unit.
--
-- Without a unit, the first item is a special case, which no law or promotion gets past. So one is
-- adjoined. It is gone from the result if fusing shows that the list has an item.
module Calc.Parts.Extremes (overExtreme) where

import Calc.Parts.Arithmetic
import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Reduction
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- Fuses a call of such a function, by the given means.
overExtreme :: (Term -> Term) -> Term -> Term
overExtreme fuse term = case spineOf term of
  (name, arguments@(_ : _)) -> firstOf over (distinctBy same (picksIn name ++ filter isPick arguments))
    where
      (function, list) = (apply name (init arguments), last arguments)
      over pick =
        let unit = head (filter (`isUnitOf` pick) adjoinedUnits)
            whole = apply (retype [| foldr |]) [pick, unit, list]
        in withoutUnits (fuse (because "adjoining a unit" [] term (silently (startOf pick function) whole)))
  _ -> failure

isPick :: Term -> Bool
isPick name = isIdempotent name && isCommutative name

picksIn :: Term -> [Term]
picksIn name = maybe [] (filter isPick . subterms) (definitionOf name)

-- What the function does with the extreme of its list. It is known by its equations, whatever its name.
startOf :: Term -> Term -> Term -> Term
startOf pick function
  | (name, [operator, e]) <- spineOf function, name == retype [| foldl |], operator == pick = with e
  | function `elem` [apply (retype [| foldl1 |]) [pick], whole] = id
  | on [a, b] rest `isSameAs` apply pick [a, on [b] rest], on [a] nil `isSameAs` a = id
  | on [a] rest `isSameAs` apply pick [a, on [] rest], e <- simplified (on [] nil), not (isBottom e) = with e
  | otherwise = failure
  where
    whole = if pick == greatest then retype [| maximum |] else retype [| minimum |]
    (a, b, rest, nil) = (variable "a", variable "b", variable "x", retype [| [] |])
    on items end = apply function [items `consedOnto` end]
    one `isSameAs` other = isAlike (simplified one) (simplified other)
    with e extreme = apply pick [e, extreme]

-- Moves each operation into the branches where a unit meets it.
withoutUnits :: Term -> Term
withoutUnits = insideOut $ \term -> case spineOf term of
  (operator, [left, right]) | isCommutative operator, not (isShared term) ->
    let into other = atLeaves (\leaf -> tidied (apply operator [copied other, leaf]))
    in case filter (any (`elem` adjoinedUnits) . leavesOf . fst) [(right, left), (left, right)] of
      (branches, other) : _ -> because "the unit" [] term (into other branches)
      [] -> failure
  _ -> failure
