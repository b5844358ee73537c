-- Finds what to tuple: closes a set of traversals over the helpers that they call.
module Calc.Parts.Groups (Group, Step (..), prepared, closure, recursionsIn) where

import Calc.Parts.Code
import Calc.Parts.Deadlines
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Reduction
import Calc.Parts.Replacements
import Calc.Parts.Standard
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Traversals

-- The traversals that one new function does. There is a group for each type on the way.
type Group = [Traversal]

-- A group, the variables for its subjects and for each member's other arguments, and its layer.
data Step = Step Group [Term] [[Term]] (Layer [Term])

mostGroups, mostMembers :: Int
mostGroups = 8
mostMembers = 24

-- Brings the traversals into view: unfolds the helpers that traverse such an argument, and fuses, but
-- not with the producers that are to be kept. The function says how to see maximum and minimum.
prepared :: (Term -> Term) -> (Term -> Bool) -> [Term] -> Term -> Term
prepared withExtremes isSubject kept =
  withLinearReverse . fusedBy (Policy isUseful (Just 4) []) . exposed (8 :: Int) . withExtremes
  where
    -- To fuse with (++ y) would tie a traversal to y.
    isUseful consumer (Use producer _ _) = producer `notElem` kept && not (isReplacement consumer)
    exposed depth term
      | isAtom term || depth == 0 = term
      | (name, arguments) <- spineOf term, any isSubject arguments, leadsToRecursion name, Just body <- unwrapped term
      , new <- exposed (depth - 1) (withExtremes body), not (null (visitsIn new)) = sharedLike term new
      | otherwise = descend (exposed depth) term

-- Adds the helpers that the members call on the parts of their subjects, until there are no more.
closure :: Deadline -> Term -> [Group] -> [Step]
closure deadline site groups
  | map length wider == map length groups = steps
  | otherwise = closure deadline site wider
  where
    steps = [ Step group subjects others (changeResults (withHelpers group) layer)
            | group <- groups, (subjects, others, layer) <- [layerOf group] ]
    withHelpers group bodies =
      let parts = concatMap variablesOf (concatMap fst (recursionsIn groups group bodies))
          own = filter (not . isStandard) (namesOf (concat groups))
          prepare = prepared withExtremesAsFolds (`mentionsAny` parts) own
      in map (apartFrom (filter isLocalRecursion own) prepare . inTime) bodies
    inTime body = if isPast deadline body then refuse "tupling % takes too long" [site] else body
    wider = foldl widen groups
      [ (own ++ [member | member <- take 1 group, any (isRelative member) own], helpersOn parts bodies)
      | Step group _ _ layer <- steps, bodies <- resultsOf layer, (parts, own) <- recursionsIn groups group bodies ]
    helpersOn parts bodies =
      [each | each@(Traversal _ code _) <- traversalsOn parts (concatMap visitsIn bodies), code `isClosedIn` site]
    isRelative member@(Traversal name _ _) other@(Traversal its _ _) =
      its `elem` familyOf name && goTogether member other

-- A local member is known by its code, so no change may reach inside it. One that is called on a
-- constructor must stay in view, to be unfolded.
apartFrom :: [Term] -> (Term -> Term) -> Term -> Term
apartFrom members change term = replace (zip names hidden) (change (replace (zip hidden names) term))
  where
    unfolded = [ name | Call name arguments <- formsIn term, name `elem` members
               , Just use <- [useOf (apply name arguments)]
               , or [isConstructed (argumentAt position use) | (position, _) <- structuralIn use] ]
    hidden = filter (`notElem` unfolded) members
    names = map variableLike hidden

-- Puts the traversals that were found into the group of those that recur there, or into a new one.
widen :: [Group] -> ([Traversal], [Traversal]) -> [Group]
widen known (own, found) = case break (any (`elem` own)) known of
  (before, group : after) -> before ++ joined group : after
  _ | length known < mostGroups, first : _ <- filter (`elem` found) own -> known ++ [joined [first]]
  _ -> known
  where
    joined group = take mostMembers (group ++ [new | new <- found, new `notElem` group, goTogether (head group) new])

-- The subjects on which the members recur, each with the traversals that show it. A polymorphic
-- helper, such as length, may also be called on something of another type.
recursionsIn :: [Group] -> Group -> [Term] -> [([Term], [Traversal])]
recursionsIn groups group bodies = [(subjects, traversalsOn subjects visits) | subjects <- subjectsOf visits]
  where
    visits = [ visit | (member, body) <- zip group bodies
             , visit@(Visit called _ _) <- visitsIn body, member `recursBy` called ]
    Traversal name code _ `recursBy` called@(Traversal other its _) =
      code == its || other /= name && its `mentionsAny` (name : familyOf name)
        || code `mentions` other && called `notElem` group && any (`elem` members) (other : familyOf other)
    members = namesOf (concat groups)
