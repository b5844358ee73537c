-- What may be evaluated early: it is cheap, and cannot fail.
module Calc.Parts.Totality (isTotalGiven, isThunk, strictly) where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Syntax

-- The test says which terms are known to be defined, and to be evaluated sooner or later.
isTotalGiven :: (Term -> Bool) -> Term -> Bool
isTotalGiven isKnown term
  | isLiteral term = isMachineType term || isKnown term
  | isKnown term || isLambda term || isConstructed term && isAtom term = True
  | otherwise = case formOf term of
      Case scrutinee alternatives ->
        total scrutinee && isExhaustive (map fst alternatives) && all (total . snd) alternatives
      Call name [left, right] | name `elem` divisions && isWhole name -> total left && isSmallNumber right
      Call name [base, n] | name == retype [| (^) |] && isMachineType name && not (isUnbounded name) ->
        total base && n == retype [| 2 |]
      Call name arguments@(_ : _) -> isCheap name arguments && all total arguments
      _ -> False
  where
    total = isTotalGiven isKnown
    isExhaustive patterns = any isVariable patterns
      || all isConstructed patterns && all (`elem` map headOf patterns) (constructorsOf (head patterns))

-- A product of `Integer`s can take any time, unless a factor is a literal.
isCheap :: Term -> [Term] -> Bool
isCheap name arguments
  | name `elem` [retype [| (&&) |], retype [| (||) |], retype [| not |]] = True
  | name == retype [| (*) |] && isUnbounded name = any isLiteral arguments
  | otherwise = isName name && isMachineType name && name `elem` cheap

cheap, divisions :: [Term]
cheap = map retype [ [| (+) |], [| (-) |], [| (*) |], [| min |], [| max |] ]
  ++ map retype [ [| (==) |], [| (/=) |], [| (<) |], [| (<=) |], [| (>) |], [| (>=) |] ]
  ++ [retype [| negate |], retype [| abs |], retype [| even |], retype [| odd |], retype [| toInteger |]]
divisions = map retype [ [| div |], [| mod |], [| quot |], [| rem |] ]

isThunk :: Term -> Bool
isThunk term = not (isAtom term || isConstructed term || isLambda term || isLocalRecursion term)

-- The pattern with a bang.
strictly :: Term -> Term
strictly pattern = apply sequel [pattern]
