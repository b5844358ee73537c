-- Several traversals of one structure become one.
module Calc.Parts.Tupling (tupling) where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Loops
import Calc.Parts.Program
import Calc.Parts.Promotion
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Replacements
import Calc.Parts.Solutions
import Calc.Parts.Standard
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Traversals

--   f (C a x) = op1 a (f x, g x)        g (C a x) = op2 a (f x, g x)
--   ------------------------------------------------------------------
--   (f x, g x) = go x  where  go (C a x) = (op1 a (go x), op2 a (go x))
--
-- This holds for any number of functions, and for any tests that they share in the place of the
-- pattern C a x. The tuples are matched lazily, so no result is computed that was not before.
tupling :: Code a -> Code a
tupling = calculation "tupling" $ \code ->
  let !calls = asCalls code
      !new = inScopes calls
  in if new == calls then refuse "no two traversals in % go over one structure in the same way" [code] else presented new

inScopes :: Term -> Term
inScopes term
  | isAtom term = term
  | isLambda term || isLocalRecursion term = descend inScopes term
  | isBranching term && null (visitsIn (prepared (const True) [] (scrutineeOf term))), Case _ _ <- formOf term = descend inScopes term
  | otherwise = try (\_ -> firstOf (tupled term) (silently (subjectsOf (visitsIn (prepared (const True) [] term))))) term `orInside` term
  where
    new `orInside` old = if new == old then descend underBinders old else new
    underBinders part = if isLambda part || isBranching part then inScopes part else if isAtom part then part else descend underBinders part

-- Tuples the traversals of the subjects, and goes on with the rest of the term.
tupled :: Term -> [Term] -> Term
tupled written subjects = case silently ((inOneLoop subjects <+ inTuples subjects) term) of
  (definitions, body) -> sharedLike written $
    let !whole = because "tupling" [] written (letOf definitions body) in letOf definitions (inScopes body)
  where term = silently (prepared (`mentionsAny` concatMap variablesOf subjects) [] written)

-- Brings the traversals into view: unfolds the helpers that traverse such an argument, and fuses.
prepared :: (Term -> Bool) -> [Term] -> Term -> Term
prepared isSubject kept = withLinearReverse . fusedWhere isUseful . exposed (8 :: Int) . withExtremesAsLoops
  where
    -- To fuse with (++ y) would tie a traversal to y.
    isUseful consumer (Use producer _ _) = producer `notElem` kept && maybe True (const False) (replacementOf consumer)
    exposed depth term
      | isAtom term || depth == 0 = term
      | (name, arguments) <- spineOf term, any isSubject arguments, Just body <- unwrapped term, leadsToRecursion name
      , new <- exposed (depth - 1) (withExtremesAsLoops body), not (null (visitsIn new)) = sharedLike term new
      | otherwise = descend (exposed depth) term

-- A group is the traversals that one new function does. There is one for each type on the way.
type Group = [Traversal]

inTuples :: [Term] -> Term -> ([(Term, Term)], Term)
inTuples subjects term = firstOf from traversals
  where
    traversals = outermostOn subjects term
    from first
      | all ((< 2) . length) groups || not (any ((`mentionsAny` names) . snd) definitions) = failure
      | otherwise = (definitions, bound [(subjects, head groups, head names)] term)
      where
        (groups, steps) = closure term [first : filter (\other -> other /= first && goTogether first other) traversals]
        names = [variable "go" | _ <- groups]
        definitions = zipWith definition names steps
        definition name (group, (parameters, others, layer)) = (name, lambda parameters (writeLayer results layer))
          where
            results bodies = bound
              [(parts, target, go) | (parts, own) <- recursionsIn groups group bodies, (target, go) <- take 1 (filter (any (`elem` own) . fst) (zip groups names))]
              (tupleOf (zipWith lambda others bodies))

-- Takes each traversal that is in a group from that group's tuple.
bound :: [([Term], Group, Term)] -> Term -> Term
bound tuples term = letOf [(tupleOf names, apply go subjects) | (subjects, _, names, go) <- named, new `mentionsAny` names] new
  where
    named = [(subjects, group, resultNames subjects [name | Traversal name _ _ <- group], go) | (subjects, group, go) <- tuples]
    new = inlinedThroughout (atVisits (concat [group | (_, group, _) <- tuples]) component term)
    component (Visit traversal own others) =
      onlyOf [apply name others | (subjects, group, names, _) <- named, subjects == own, (member, name) <- zip group names, member == traversal]

-- Adds the helpers that the members call on the parts of their subjects, until there are no more.
-- It gives the groups, and each with its layer.
closure :: Term -> [Group] -> ([Group], [(Group, ([Term], [[Term]], Layer))])
closure site groups = if map length wider == map length groups then (groups, zip groups layers) else closure site wider
  where
    layers = [(parameters, others, changeResults (withHelpers group) layer) | group <- groups, (parameters, others, layer) <- [layerOf group]]
    withHelpers group bodies =
      let parts = concatMap variablesOf (concatMap fst (recursionsIn groups group bodies))
      in map (prepared (`mentionsAny` parts) [name | Traversal name _ _ <- concat groups, not (isStandard name)]) bodies
    wider = foldl widen groups
      [ (own ++ [member | member <- take 1 group, any (isRelative member) own], filter isAvailable (traversalsOn parts (concatMap visitsIn bodies)))
      | (group, (_, _, layer)) <- zip groups layers, bodies <- resultsOf layer, (parts, own) <- recursionsIn groups group bodies ]
    isRelative member@(Traversal name _ _) other@(Traversal its _ _) = its `elem` familyOf name && goTogether member other
    isAvailable (Traversal _ code _) = code `isClosedIn` site
    widen known (own, found) = case break (any (`elem` own)) known of
      (before, group : after) -> before ++ joined group found : after
      _ | length known < mostGroups, first : _ <- filter (`elem` found) own -> known ++ [joined [first] found]
      _ -> known
    joined group found = take mostMembers (group ++ [other | other <- found, other `notElem` group, goTogether (head group) other])

mostGroups, mostMembers :: Int
mostGroups = 8
mostMembers = 24

-- The subjects on which the members recur, each with the traversals that show it. A polymorphic
-- helper, such as length, may also be called on something of another type.
recursionsIn :: [Group] -> Group -> [Term] -> [([Term], [Traversal])]
recursionsIn groups group bodies = [(subjects, traversalsOn subjects visits) | subjects <- subjectsOf visits]
  where
    visits = [visit | (member, body) <- zip group bodies, visit@(Visit called _ _) <- visitsIn body, member `recursBy` called]
    Traversal name code _ `recursBy` called@(Traversal other its _) =
      code == its || other /= name && its `mentionsAny` (name : familyOf name)
        || code `mentions` other && called `notElem` group && or [member `elem` (other : familyOf other) | Traversal member _ _ <- concat groups]
