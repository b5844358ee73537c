-- Evaluates the tuples of tupled functions early, where whoever needs a result would evaluate them anyway.
module Calc.Parts.StrictTuples (withStrictTuples) where

import Calc.Parts.Code
import Calc.Parts.Groups
import Calc.Parts.Naming
import Calc.Parts.Solutions
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Totality
import Calc.Parts.Traversals
import Calc.Parts.Tupling

-- By its function and its position.
type Component = (Term, Int)

-- What holds of a call and of all that it leads to: they end; or they have this component defined.
data Claim = Ends | Defined Component deriving Eq

-- The claims that follow from each component's being defined.
type Implications = [(Component, [Claim])]

-- Fails unless the recursion is certain to end whenever a result is defined. If it is to be thorough,
-- each member must also need the whole structure by itself, and no component may stay lazy.
withStrictTuples :: Bool -> Tupled -> Term
withStrictTuples isThorough (Tupled functions whole@(Branch calls [body]))
  | Ends `elem` claims && (not isThorough || isAllStrict) =
      letOf (map (strictFunction claims) functions) (writeBranch whole)
  | otherwise = failure
  where
    components = [(go, n) | Definition go (Step group _ _ _) _ <- functions, n <- [0 .. length group - 1]]
    everything = Ends : map Defined components
    implications = settled functions [(each, everything) | each <- components]
    isAllStrict = all (elem Ends . snd) implications && all (`elem` claims) everything
      && and [all null others | Definition _ (Step _ _ others _) _ <- functions]
    -- If no result is certain to be needed, any one may be.
    claims = concatMap (claimsFrom implications body) calls ++ foldr (filter . flip elem) everything
      [implications `at` each | call <- calls, (each, name) <- resultsIn call, body `mentions` name]

at :: Implications -> Component -> [Claim]
implications `at` component = maybe [] id (lookup component implications)

resultsIn :: Tuple -> [(Component, Term)]
resultsIn (Tuple names go _) = [((go, n), name) | (n, name) <- zip [0 ..] names]

-- What is known of a call if the term is defined.
claimsFrom :: Implications -> Term -> Tuple -> [Claim]
claimsFrom implications term call =
  concat [implications `at` each | (each, name) <- resultsIn call, isStrictIn name term]

-- Drops the claims that some branch does not keep up, until the rest stand by induction.
settled :: [Definition] -> Implications -> Implications
settled functions implications
  | map (length . snd) fewer == map (length . snd) implications = implications
  | otherwise = settled functions fewer
  where
    fewer = [(each, foldr (keptBy each) claims (branchesOf each)) | (each, claims) <- implications]
    branchesOf (go, _) =
      [(others, each) | Definition name (Step _ _ others _) layer <- functions, name == go, each <- resultsOf layer]
    keptBy (go, n) (others, Branch calls results) = filter (\claim -> all (elem claim . snd) below && holdsHere claim)
      where
        -- A member with further parameters is a function, which is only ever needed to be applied.
        result = apply (results !! n) (others !! n)
        below = [(call, claimsFrom implications result call) | call <- calls]
        defined = [name | (call, claims) <- below, (each, name) <- resultsIn call, Defined each `elem` claims]
        holdsHere (Defined (name, m)) | name == go =
          isTotalGiven (\part -> part `elem` defined || isStrictIn part result) (results !! m)
        holdsHere _ = True

strictFunction :: [Claim] -> Definition -> (Term, Term)
strictFunction claims (Definition go (Step group parameters _ _) layer) =
  (go, lambda parameters (writeLayer eagerly layer))
  where
    eagerly (Branch calls results) =
      let named = zip3 [0 ..] (resultNames [] (namesOf group)) results
          early = [(name, value) | (n, name, value) <- named, Defined (go, n) `elem` claims, isThunk value]
          reusing value = replace [(part, name) | (name, part) <- early, sizeOf part < sizeOf value] value
          bindings = map bindingOf calls ++ map (fmap reusing) early
      in letOf [(strictly pattern, value) | (pattern, value) <- bindings] $
           tupleOf [if name `elem` map fst early then name else reusing value | (_, name, value) <- named]
