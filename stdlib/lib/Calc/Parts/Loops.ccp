-- Tupling for left folds: several loops over one structure become one, with all their accumulators.
module Calc.Parts.Loops (hasLoopOn, loopsOn, inOneLoop, tailCall) where

import Calc.Parts.Accumulate
import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Naming
import Calc.Parts.Reasons
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Traversals

hasLoopOn :: [Term] -> Term -> Bool
hasLoopOn subjects term = not (null [() | Visit _ _ (_ : _) <- visitsOn subjects term])

-- The calls that inOneLoop joins.
loopsOn :: [Term] -> Term -> [Term]
loopsOn subjects term = map callOf (visitsOn subjects term)

-- Makes each traversal of the subjects a loop. It gives the definition of the one loop that does them
-- all, and the term in terms of that.
inOneLoop :: [Term] -> Term -> ([(Term, Term)], Term)
inOneLoop subjects written
  | length visits < 2 || or [null own || not (all (`isClosedIn` term) own) | Visit _ _ own <- visits] = failure
  | otherwise = ([(go, lambda (parameters ++ renamed) (apply loop renamed))], result)
  where
    term = atVisits [] asAccumulation written
    asAccumulation (Visit (Traversal _ code _) own []) | own == subjects =
      useOf (apply code own) >>= attempt withAccumulator
    asAccumulation _ = Nothing
    visits = visitsOn subjects term
    traversals = [traversal | Visit traversal _ _ <- visits]
    (parameters, others, layer) = layerOf traversals
    go = variable "go"
    loop = lambda (concat others) (writeLayer step layer)
    functions = take (length visits) (namesOf [each | Visit each _ _ <- visitsOn subjects written] ++ repeat go)
    names = resultNames subjects functions
    renamed = concat [if length own == 1 then [resultName "acc" [] name] else own | (own, name) <- zip others functions]
    start = apply go (subjects ++ concat [own | Visit _ _ own <- visits])
    result = letOf [(tupleOf names, start)] (replace (zip (map callOf visits) names) term)
    step results
      | not (or (zipWith mentions results (namesOf traversals))) = tupleOf results
      | calls@((next, _) : _) <- zipWith tailCall traversals results, all ((== next) . fst) calls
      , not (or [any (`mentions` name) accumulators | (name, (_, accumulators)) <- zip (namesOf traversals) calls]) =
          apply go (next ++ concatMap snd calls)
      | otherwise = failure

visitsOn :: [Term] -> Term -> [Visit]
visitsOn subjects term = distinctBy (\one other -> callOf one == callOf other)
  [visit | visit@(Visit traversal own _) <- visitsIn term, own == subjects, traversal `elem` outermost]
  where outermost = outermostOn subjects term

callOf :: Visit -> Term
callOf (Visit (Traversal _ code _) subjects others) = apply code (subjects ++ others)

-- The subjects and accumulators with which every branch goes on. The tests move into the accumulators.
tailCall :: Traversal -> Term -> ([Term], [Term])
tailCall traversal term = case (visitOf term, formOf term) of
  (Just (Visit own subjects accumulators), _) | own == traversal -> (subjects, accumulators)
  (_, Case scrutinee alternatives)
    | calls@((subjects, first) : _) <- map (tailCall traversal . snd) alternatives
    , all ((== subjects) . fst) calls, all (`isClosedIn` term) subjects
    -> let accumulator n = caseOf (copied scrutinee) (zip (map fst alternatives) (map ((!! n) . snd) calls))
       in (subjects, map accumulator [0 .. length first - 1])
  (_, Let bindings body)
    | (subjects, [accumulator]) <- tailCall traversal body, all (`isClosedIn` term) subjects
    -> (subjects, [letOf bindings accumulator])
  _ -> failure
