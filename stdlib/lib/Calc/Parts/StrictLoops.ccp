-- Bangs on the accumulators of local functions, so that no chain of thunks builds up.
--
-- A parameter gets one if the function is strict in it; or if each argument for it is total, given
-- what is evaluated anyway.
module Calc.Parts.StrictLoops (withStrictAccumulators, isStrictLoop) where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Totality

-- A caller needs a function's result in one of some ways. Each says in which parameters it is then strict.
type Needs = [[Bool]]

withStrictAccumulators :: Term -> Term
withStrictAccumulators = visit []

visit :: Assumptions -> Term -> Term
visit assumed term
  | isInert term = term
  | isLocalRecursion (headOf term) = sharedLike term (withBangs assumed [strictness 4 assumed (headOf term)] term)
  | Just (pattern, call, body, needs) <- loopIn assumed term =
      sharedLike term (letOf [(pattern, withBangs assumed needs call)] (visit assumed body))
  | otherwise = descend (visit assumed) term

-- Whether the term is `let (u, v) = go x e e' in ...`, and all the accumulators of go would get bangs.
isStrictLoop :: Term -> Bool
isStrictLoop term = case loopIn [] term of
  Just (_, call, _, needs) -> all (`elem` eagerIn needs call) (accumulatorsOf (headOf call))
  Nothing -> False

-- The parts of such a `let`, and how its body needs the tuple.
loopIn :: Assumptions -> Term -> Maybe (Term, Term, Term, Needs)
loopIn assumed term
  | isBranching term, Let [(pattern, call)] body <- formOf term, isConstructed pattern, isLocalRecursion (headOf call) =
      let forComponents test = mapM (strictnessFor assumed (headOf call))
            [n | (n, name) <- zip [0 ..] (argumentsOf pattern), test name]
      in fmap (\needs -> (pattern, call, body, needs)) $ case forComponents (`isStrictIn` body) of
        Just certain@(_ : _) -> Just [foldr1 (zipWith (||)) certain]
        _ -> forComponents (body `mentions`)
  | otherwise = Nothing

-- The strictness of a loop that returns a tuple, when this component is needed.
strictnessFor :: Assumptions -> Term -> Int -> Maybe [Bool]
strictnessFor assumed name n
  | all isTuple ends && length (callsOf self body) == length (leavesOf body) - length ends =
      Just (strictness 4 assumed (recursive self (lambda parameters (atLeaves select body))))
  | otherwise = Nothing
  where
    (self, parameters, body) = opened name
    ends = filter ((/= self) . headOf) (leavesOf body)
    select leaf = if isConstructed leaf then argumentsOf leaf !! n else leaf

withBangs :: Assumptions -> Needs -> Term -> Term
withBangs assumed needs call = apply (recursive self (lambda parameters (foldr bang inside positions))) arguments
  where
    (name, arguments) = fmap (map (visit assumed)) (spineOf call)
    (self, parameters, body) = opened name
    inside = visit ((self, strictness 4 assumed name) : assumed) body
    positions = filter (`elem` eagerIn needs call) (accumulatorsOf name)
    bang n rest = let p = parameters !! n in
      caseOf p [(strictly p, replace [(apply sequel [p], retype [| \a -> a |])] rest)]

-- The positions of the parameters that are given thunks, and are not looked at first thing.
accumulatorsOf :: Term -> [Int]
accumulatorsOf name =
  [ n | (n, parameter) <- zip [0 ..] parameters, not (isTestedAtOnce parameter)
  , any isThunk (concatMap (take 1 . drop n) (callsOf self body)) ]
  where
    (self, parameters, body) = opened name
    isTestedAtOnce parameter = case formOf body of
      Case scrutinee _ -> isStrictIn parameter scrutinee
      _ -> False

-- The positions of those that may be evaluated on entry.
eagerIn :: Needs -> Term -> [Int]
eagerIn needs call
  | null needs || any ((< length parameters) . length) calls = []
  | otherwise = narrowed [0 .. length parameters - 1]
  where
    (self, parameters, body) = opened (headOf call)
    calls = argumentsOf call : callsOf self body
    narrowed eager = case filter (\n -> all (isSafe eager n) needs) eager of
      fewer -> if length fewer < length eager then narrowed fewer else eager
    isSafe eager n strict = (n, True) `elem` zip [0 ..] strict
      || all (\given -> isTotalGiven (isKnown eager strict given) (given !! n)) calls
    isKnown eager strict given part =
      part `elem` map (parameters !!) eager || or [isStrictIn part argument | (True, argument) <- zip strict given]

-- A local recursion's own name, its parameters and its body.
opened :: Term -> (Term, [Term], Term)
opened name = case formOf name of
  Let [(self, function)] _ | (parameters, body) <- lambdasOf function -> (self, parameters, body)
