-- What is assumed of numbers: that +, *, min and max are associative and commutative at Int and
-- Integer, and that + distributes over min and max at Integer.
module Calc.Parts.Arithmetic where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Syntax
import Calc.Parts.Terms

plus, times, least, greatest :: Term
plus = retype [| (+) |]
times = retype [| (*) |]
least = retype [| min |]
greatest = retype [| max |]

isCommutative, isIdempotent :: Term -> Bool
isCommutative operator = isName operator && isWhole operator && operator `elem` [plus, times, least, greatest]
isIdempotent operator = operator == least || operator == greatest

unitOf :: Term -> Maybe Term
unitOf operator = lookup operator [(plus, typedAs operator [| 0 |]), (times, typedAs operator [| 1 |])]

-- Units for max and min, beyond every number. They absorb what is added to them. A calculation may
-- use them on its way, and must fail if one is left.
lowest, highest :: a
lowest = error "lowest"
highest = error "highest"

adjoinedUnits :: [Term]
adjoinedUnits = [retype [| lowest |], retype [| highest |]]

isUnitOf :: Term -> Term -> Bool
term `isUnitOf` operator = Just term == unitOf operator || (operator, term) `elem` zip [greatest, least] adjoinedUnits

-- The operands of a tree of calls of one operator. Shared work is not taken apart.
operandsOf :: Term -> Term -> [Term]
operandsOf operator term = case spineOf term of
  (function, [left, right]) | same function operator -> concatMap inside [left, right]
  _ -> [term]
  where inside operand = if isShared operand then [operand] else operandsOf operator operand

-- Calculates with the literals at the root, and drops a unit.
tidied :: Term -> Term
tidied term = case spineOf term of
  (operator, [left, right])
    | not (isCommutative operator) -> term
    | isLiteral left && isLiteral right -> primUnfold term
    | left `isUnitOf` operator -> right
    | right `isUnitOf` operator -> left
    | operator == plus && right `elem` adjoinedUnits -> right
    | isLiteral left && not (isShared right)
    , (inner, [other, rest]) <- spineOf right, same inner operator && isLiteral other ->
        tidied (apply operator [primUnfold (apply operator [left, other]), rest])
  _ -> term

-- Equality by these assumptions.
isAlike :: Term -> Term -> Bool
isAlike one other = alike (spread one) (spread other)

alike :: Term -> Term -> Bool
alike one other
  | one == other = True
  | operator : _ <- filter isCommutative [headOf one, headOf other], any ((== 2) . length . argumentsOf) [one, other]
  , lefts <- bagOf operator one, rights <- bagOf operator other, lefts /= [one] || rights /= [other]
  = isPermutation lefts rights
  | otherwise = case (formOf one, formOf other) of
      (Call function lefts@(_ : _), Call another rights) -> function == another && pairwise alike lefts rights
      (Case scrutinee lefts, Case another rights) -> alike scrutinee another && pairwise alternative lefts rights
      _ -> False
  where
    pairwise test lefts rights = length lefts == length rights && and (zipWith test lefts rights)
    alternative (pattern, left) (another, right) =
      let renamed = replace (zip (variablesOf another) (variablesOf pattern))
      in renamed another == pattern && alike left (renamed right)
    isPermutation [] rights = null rights
    isPermutation (left : lefts) rights = case filter (alike left . fst) (picks rights) of
      (_, rest) : _ -> isPermutation lefts rest
      [] -> False

bagOf :: Term -> Term -> [Term]
bagOf operator term = constant ++ (if isIdempotent operator then distinctBy alike others else others)
  where
    operands = operandsOf operator term
    others = filter (not . isLiteral) operands
    constant = case filter isLiteral operands of
      [] -> []
      literals -> filter (not . (`isUnitOf` operator)) [primUnfold (foldr1 (\a b -> apply operator [a, b]) literals)]

-- Moves each + into min and max. The result is only for comparing, so it also forgets what was shared.
spread :: Term -> Term
spread term
  | isAtom term = term
  | (operator, [left, right]) <- spineOf inside, isCommutative operator =
      if operator == plus && isUnbounded operator then sumOf operator left right else apply operator [left, right]
  | otherwise = inside
  where
    inside = descend spread term
    sumOf operator left right = case (spineOf left, spineOf right) of
      ((choice, [a, b]), _) | isIdempotent choice -> apply choice [sumOf operator a right, sumOf operator b right]
      (_, (choice, [a, b])) | isIdempotent choice -> apply choice [sumOf operator left a, sumOf operator left b]
      _ -> apply operator [left, right]
