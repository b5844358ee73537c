-- What a term or a function is certain to evaluate. True is certain, and False is not.
module Calc.Parts.Strictness (Assumptions, consumedIn, isStrictIn, strictness) where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- The structural parameters in which the function is strict.
consumedIn :: Use -> [(Int, Term)]
consumedIn use@(Use name _ _) =
  [each | each <- structuralIn use, (fst each, True) `elem` zip [0 ..] (cached Strictness (strictness 4 []) name)]

-- Whether the term is undefined whenever the part is.
isStrictIn :: Term -> Term -> Bool
isStrictIn part = demands 4 [] [part]

-- The parameters in which the functions that these variables stand for are strict.
type Assumptions = [(Term, [Bool])]

-- The number says through how many definitions to look.
strictness :: Int -> Assumptions -> Term -> [Bool]
strictness depth assumed name = case functionOf name of
  Just (Function self definition _ _) | depth > 0, (parameters, body) <- lambdasOf definition ->
    [demands (depth - 1) ((self, map (== each) parameters) : assumed) [each] body | each <- parameters]
  Nothing | Just known <- lookup name assumed -> known
          | isName name && isMachineType name, Just arity <- lookup name arithmetic -> replicate arity True
  _ -> []

arithmetic :: [(Term, Int)]
arithmetic = [(name, 2) | name <- binary] ++ [(name, 1) | name <- unary]
  where
    binary = map retype [ [| (+) |], [| (-) |], [| (*) |], [| div |], [| mod |], [| quot |], [| rem |] ]
      ++ map retype [ [| (==) |], [| (/=) |], [| (<) |], [| (<=) |], [| (>) |], [| (>=) |] ]
      ++ [retype [| min |], retype [| max |], retype [| (/) |]]
    unary = [retype [| negate |], retype [| abs |], retype [| sqrt |], retype [| toInteger |], retype [| fromInteger |]]

-- Whether the term is undefined whenever all the parts are.
demands :: Int -> Assumptions -> [Term] -> Term -> Bool
demands depth assumed parts term
  | term `elem` parts || isBottom term = True
  | not (term `mentionsAny` parts) = False
  | otherwise = case formOf term of
      Case scrutinee alternatives -> needs scrutinee || all (needs . snd) alternatives
      Let bindings body -> demands depth assumed (withDependants parts bindings) body
      Lambda _ _ -> False
      Call _ [] -> False
      Call power [base, n] | power == retype [| (^) |] && isMachineType power && isSmallNumber n -> needs base
      Call function arguments ->
        let strict = strictness depth assumed function
        in needs function || length arguments >= length strict && or [needs a | (True, a) <- zip strict arguments]
  where
    needs = demands depth assumed parts
    withDependants known bindings = case filter (demands depth assumed known . snd . fst) (picks bindings) of
      ((pattern, _), others) : _ -> withDependants (variablesOf pattern ++ known) others
      [] -> known
