-- Fuses where one call's structure feeds another, and leaves all else as it is written.
module Calc.Parts.Pipelines (inPipelines, overExtremes, atJunction, junctionsAt, takenApart) where

import Calc.Parts.Accumulate
import Calc.Parts.Arithmetic
import Calc.Parts.Code
import Calc.Parts.Extremes
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Reduction
import Calc.Parts.Replacements
import Calc.Parts.Solutions
import Calc.Parts.Standard
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- The list has the functions that are being defined, which are not unfolded into themselves.
inPipelines, overExtremes :: [Term -> Term] -> [Term] -> Term -> Term
inPipelines laws own = outsideIn (atJunction id laws own)
overExtremes laws own = insideOut (atJunction overExtreme laws own)

atJunction :: ((Term -> Term) -> Term -> Term) -> [Term -> Term] -> [Term] -> Term -> Term
atJunction method laws own term = case filter (any isForeign . sourcesOf) (junctionsAt term) of
  arguments@(_ : _) | headOf term `notElem` own ->
    let !new = atCallsOf isLocalRecursion withoutLeftNesting (method fuse term)
    in if any (isAbsorbed fuse term new) arguments && isHarmless term new then new else failure
  _ -> failure
  where
    fuse = fusedBy (Policy (\consumer producer -> isForeign consumer && isForeign producer) (Just 5) laws)
    isForeign (Use name _ _) = name `notElem` own

-- The arguments at the root that a recursion builds, and that the root takes apart.
junctionsAt :: Term -> [Term]
junctionsAt term =
  [argument | argument <- takenApart term, any builds (sourcesOf argument), not (onlyCounts argument)]
  where
    builds (Use name _ _) = cached Producers buildsAroundItself name
    -- To a reader and to GHC, the range in [f i | i <- [1 .. n]] is a counter and no list.
    onlyCounts argument = isGenerator (headOf argument) && headOf term `elem` itemwise && not (isForStrictHost term)
    itemwise = [retype [| concatMap |], retype [| map |], retype [| filter |], retype [| zip |], retype [| zipWith |]]

-- A loop, such as drop, gives a structure that it has not built.
buildsAroundItself :: Term -> Bool
buildsAroundItself name = case functionOf name of
  Just (Function self definition _ _) -> length (familyOf name) > 1 || callsInside self (snd (lambdasOf definition))
  Nothing -> False

-- The arguments that the root takes apart.
takenApart :: Term -> [Term]
takenApart = takenApartAt 5

-- The number says through how many helpers to look.
takenApartAt :: Int -> Term -> [Term]
takenApartAt depth term
  | isBranching term = case formOf term of
      Case scrutinee ((pattern, _) : _) | isConstructed pattern && isRecursiveType pattern -> [scrutinee]
      _ -> []
  | (name, arguments@(_ : _)) <- spineOf term, depth > 0, Just _ <- functionOf name =
      [argument | (True, argument) <- zip (cached Consumers (takesApart (depth - 1)) name) arguments]
  | otherwise = []

-- For each parameter, whether the function takes it apart, or has a helper do so.
takesApart :: Int -> Term -> [Bool]
takesApart depth name = case functionOf name of
  Just (Function _ _ roles True) -> map isStructure roles
  Just (Function _ definition _ _) | (parameters, body) <- lambdasOf definition ->
    let forms = formsIn body
        taken = concat [takenApartAt depth (apply function arguments) | Call function arguments@(_ : _) <- forms]
          ++ [scrutinee | Case scrutinee ((pattern, _) : _) <- forms, isConstructed pattern, isRecursiveType pattern]
    in if null parameters then map (const True) [0 .. 7 :: Int] else map (`elem` taken) parameters
  Nothing -> []
  where
    isStructure (Structural constructor) = isRecursiveType constructor
    isStructure _ = False

-- Whether a promotion or a law has done away with the argument. What fuses inside a helper is that
-- helper's gain.
isAbsorbed :: (Term -> Term) -> Term -> Term -> Term -> Bool
isAbsorbed fuse old new argument =
  (hasNewRecursion || any isReplacement (sourcesOf argument) || sizeOf new < sizeOf old)
    && not (new `mentions` argument) && not (isWrapped && new `mentions` silently (fuse argument))
  where
    hasNewRecursion = or [not (old `mentions` value) | Let [(_, value)] _ <- formsIn new, isLambda value]
    isWrapped = length (unwrappings argument) > 1

-- Each helper is optimised where it is defined, so a copy of it must not be worse than that.
isHarmless :: Term -> Term -> Bool
isHarmless old new = sizeOf new <= 600 + 8 * sizeOf old && not (new `mentionsAny` adjoinedUnits)
  && (isLeftNested old || not (isLeftNested new))
