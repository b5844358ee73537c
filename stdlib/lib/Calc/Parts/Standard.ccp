-- The Prelude's functions that run otherwise than they unfold.
--
-- GHC sums from the left. That is the same as from the right only for whole numbers.
module Calc.Parts.Standard (asItRuns, dependsOnOrder, withExtremesAsLoops, withLinearReverse) where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Syntax

-- The definition of a name that calculations may rely on.
asItRuns :: Term -> Maybe Term
asItRuns name = definitionOf (maybe name (typedAs name) (lookup name twins))
  where
    twins
      | isWhole name = extremes ++ [(retype [| enumFromTo |], retype [| range |])]
      | otherwise = extremes ++ totals

dependsOnOrder :: Term -> Bool
dependsOnOrder name = name `elem` map fst (extremes ++ totals) && not (isWhole name)

totals, extremes :: [(Term, Term)]
totals = [(retype [| sum |], retype [| leftSum |]), (retype [| product |], retype [| leftProduct |])]
extremes = [(retype [| maximum |], retype [| leftMaximum |]), (retype [| minimum |], retype [| leftMinimum |])]

leftSum, leftProduct :: Num a => [a] -> a
leftSum x = foldl (+) 0 x
leftProduct x = foldl (*) 1 x

leftMaximum, leftMinimum :: Ord a => [a] -> a
leftMaximum [] = error "Prelude.maximum: empty list"
leftMaximum (a : x) = foldl max a x
leftMinimum [] = error "Prelude.minimum: empty list"
leftMinimum (a : x) = foldl min a x

-- The test comes before the step, so a range that ends at maxBound does not wrap.
range :: (Ord a, Num a) => a -> a -> [a]
range m n = if m > n then [] else go m
  where go i = i : if i == n then [] else go (i + 1)

-- reverse unfolds to its quadratic definition, which only its laws should see.
withLinearReverse :: Term -> Term
withLinearReverse = replace [(retype [| reverse |], retype [| foldl (\y a -> a : y) [] |])]

-- With the first item taken twice, maximum is a loop over the whole list, and can join others.
withExtremesAsLoops :: Term -> Term
withExtremesAsLoops term = replace
  [ (name, apply (retype [| \pick x -> foldl pick (head x) x |]) [typedAs name pick])
  | name <- subterms term, (extreme, pick) <- [(retype [| maximum |], retype [| max |]), (retype [| minimum |], retype [| min |] :: Term)], name == extreme ] term
