-- The standard functions that run otherwise than they unfold.
--
-- GHC sums from the left. That is the same as from the right only for whole numbers. Its inits and
-- tails are lazier than their equations, and its sortBy is no insertion sort.
module Calc.Parts.Standard
  (asItRuns, twinAt, dependsOnOrder, isGenerator, withExtremesAsLoops, withExtremesAsFolds, withLinearReverse) where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Syntax

-- The definition of a name that calculations may rely on.
asItRuns :: Term -> Maybe Term
asItRuns name
  | not (isStandard name) = definitionOf name
  | nameOf name == "sortBy" = Nothing
  | Just function <- lookup name listMethods, isAtLists name = Just function
  | Just twin <- lookup (nameOf name) lazyTwins = definitionAs twin
  | otherwise = maybe (definitionOf name) (definitionAs . typedAs name) (lookup name twins)
  where
    twins = extremes ++ if isWhole name then ranges else totals
    ranges = if isUnbounded name then plainRanges else zip (map fst plainRanges) wrappingRanges
    wrappingRanges = [retype [| range |], retype [| toMaxBound |]]
    definitionAs twin = fmap (replace [(twin, name)]) (definitionOf twin)

-- The name to unfold at these arguments. A range from a small literal would wrap only after 2^63 items.
twinAt :: Term -> [Term] -> Term
twinAt name (start : _)
  | Just twin <- lookup name plainRanges, isWhole name, Just _ <- valueOf start = typedAs name twin
twinAt name _ = name

dependsOnOrder :: Term -> Bool
dependsOnOrder name = name `elem` map fst (extremes ++ totals) && not (isWhole name)

-- Whether it makes its items so cheaply that to make them again beats keeping them.
isGenerator :: Term -> Bool
isGenerator name = name `elem` [retype [| replicate |], retype [| repeat |]] ++ map fst plainRanges

listMethods, plainRanges, totals, extremes :: [(Term, Term)]
listMethods =
  [ (retype [| (<>) |], retype [| \x y -> x ++ y |]), (retype [| mconcat |], retype [| \x -> concat x |])
  , (retype [| fmap |], retype [| \f x -> map f x |]) ]
plainRanges = [(retype [| enumFromTo |], retype [| fromTo |]), (retype [| enumFrom |], retype [| from |])]
totals = [(retype [| sum |], retype [| leftSum |]), (retype [| product |], retype [| leftProduct |])]
extremes = [(retype [| maximum |], retype [| leftMaximum |]), (retype [| minimum |], retype [| leftMinimum |])]

-- By their names, so that Data.List need not be loaded.
lazyTwins :: [(String, Term)]
lazyTwins = [("inits", retype [| lazyInits |]), ("tails", retype [| lazyTails |])]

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

fromTo :: (Ord a, Num a) => a -> a -> [a]
fromTo m n = go m
  where go i = if i > n then [] else i : go (i + 1)

from :: Num a => a -> [a]
from m = go m
  where go i = i : go (i + 1)

toMaxBound :: (Bounded a, Eq a, Num a) => a -> [a]
toMaxBound m = go m
  where go i = i : if i == maxBound then [] else go (i + 1)

lazyInits, lazyTails :: [a] -> [[a]]
lazyInits y = [] : case y of { [] -> []; a : x -> map (a :) (lazyInits x) }
lazyTails y = y : case y of { [] -> []; _ : x -> lazyTails x }

-- reverse unfolds to its quadratic definition, which only its laws should see.
withLinearReverse :: Term -> Term
withLinearReverse = replace [(retype [| reverse |], retype [| foldl (\y a -> a : y) [] |])]

-- With the first item taken twice, maximum is a loop over the whole list, and can join others.
withExtremesAsLoops :: Term -> Term
withExtremesAsLoops = withExtremes (const True) (retype [| \pick x -> foldl pick (head x) x |])

-- On whole numbers it is a fold too, and can be tupled with a function that calls it on each tail.
withExtremesAsFolds :: Term -> Term
withExtremesAsFolds = withExtremes isWhole (retype [| foldr1 |])

withExtremes :: (Term -> Bool) -> Term -> Term -> Term
withExtremes isWanted fold term = replace
  [ (name, apply fold [typedAs name pick])
  | name <- subterms term, (extreme, pick) <- picks, name == extreme, isWanted name ] term
  where picks = zip (map fst extremes) [retype [| max |], retype [| min |] :: Term]
