-- Bangs on the accumulators of local functions, so that no chain of thunks builds up.
--
-- A parameter gets one if the function is strict in it; or if each argument for it is total, given
-- what is evaluated anyway.
module Calc.Parts.StrictLoops (withStrictAccumulators) where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Totality

withStrictAccumulators :: Term -> Term
withStrictAccumulators = visit []

visit :: Assumptions -> Term -> Term
visit assumed term
  | isAtom term = term
  | isLocalRecursion name = sharedLike term (inCall assumed [strictness 4 assumed name] term)
  | isBranching term, Let [(pattern, call)] body <- formOf term, isConstructed pattern, isLocalRecursion (headOf call)
  , Just demanded <- mapM (inComponent assumed (headOf call)) (neededOf (argumentsOf pattern) body) =
      let alternatives = if null (strictIn pattern body) then demanded else [foldr1 (zipWith (||)) demanded]
      in sharedLike term (letOf [(pattern, inCall assumed alternatives call)] (visit assumed body))
  | otherwise = descend (visit assumed) term
  where
    name = headOf term
    strictIn pattern body = filter (`isStrictIn` body) (argumentsOf pattern)
    neededOf names body = case filter ((`isStrictIn` body) . snd) (zip [0 ..] names) of
      [] -> [n | (n, each) <- zip [0 ..] names, body `mentions` each]
      certain -> map fst certain

-- The strictness of a loop that returns a tuple, when this component is needed.
inComponent :: Assumptions -> Term -> Int -> Maybe [Bool]
inComponent assumed name n = case formOf name of
  Let [(self, function)] _ | (parameters, body) <- lambdasOf function, all (isTailCallOrTuple self) (leavesOf body) ->
    let select leaf = if isConstructed leaf then argumentsOf leaf !! n else leaf
        calls = length [() | Call callee _ <- formsIn body, callee == self]
    in if calls == length (filter (not . isConstructed) (leavesOf body))
         then Just (strictness 4 assumed (recursive self (lambda parameters (atLeaves select body))))
         else Nothing
  _ -> Nothing
  where isTailCallOrTuple self leaf = headOf leaf == self || isConstructed leaf && length (constructorsOf leaf) == 1

-- The caller needs the result in one of some ways. Each says in which parameters the function is then strict.
inCall :: Assumptions -> [[Bool]] -> Term -> Term
inCall assumed alternatives term = apply (recursive self (lambda parameters new)) (map (visit assumed) arguments)
  where
    (name, arguments) = spineOf term
    Let [(self, function)] _ = formOf name
    (parameters, body) = lambdasOf function
    calls = [each | Call callee each <- formsIn body, callee == self]
    isSaturated = all ((>= length parameters) . length) (arguments : calls)
    eager = if isSaturated && not (null alternatives) then narrowed (zip [0 ..] parameters) else []
    narrowed candidates = case filter (\(n, _) -> all (isSafe candidates n) alternatives) candidates of
      fewer | length fewer < length candidates -> narrowed fewer
      _ -> candidates
    isSafe candidates n strict = (n, True) `elem` zip [0 ..] strict
      || all (\given -> isTotalGiven (isKnown candidates strict given) (given !! n)) (arguments : calls)
    isKnown candidates strict given part =
      part `elem` map snd candidates || or [isStrictIn part argument | (True, argument) <- zip strict given]
    accumulators = [p | (n, p) <- eager, any (isThunk . (!! n)) calls, not (isTestedAtOnce p)]
    isTestedAtOnce parameter = case formOf body of
      Case scrutinee _ -> isStrictIn parameter scrutinee
      _ -> False
    inside = visit ((self, strictness 4 assumed name) : assumed) body
    new = foldr (\p rest -> caseOf p [(strictly p, rest)]) inside accumulators
