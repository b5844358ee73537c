-- Tupling for left folds: several loops over one structure become one, with all their accumulators.
module Calc.Parts.Loops (inOneLoop) where

import Calc.Parts.Accumulate
import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Reasons
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Traversals

-- If one traversal of the subjects is a loop, the others are made so too. It gives the definition of
-- the loop, and the term in terms of that.
inOneLoop :: [Term] -> Term -> ([(Term, Term)], Term)
inOneLoop subjects written
  | null [() | Visit _ _ (_ : _) <- visitsOn written] || length visits < 2 = failure
  | not (and [not (null own) && all (`isClosedIn` term) own | Visit _ _ own <- visits]) = failure
  | otherwise = ([(go, lambda (parameters ++ concat others) (writeLayer step layer))], result)
  where
    visitsOn code = [visit | let outermost = outermostOn subjects code, visit@(Visit traversal own _) <- visitsIn code, own == subjects, traversal `elem` outermost]
    term = atVisits [] asLoop written
    asLoop (Visit (Traversal _ code _) own []) | own == subjects = useOf (apply code own) >>= attempt withAccumulator
    asLoop _ = Nothing
    visits = distinctBy (\one other -> callOf one == callOf other) (visitsOn term)
    callOf (Visit (Traversal _ code _) own rest) = apply code (own ++ rest)
    traversals = [traversal | Visit traversal _ _ <- visits]
    (parameters, others, layer) = layerOf traversals
    (go, names) = (variable "go", resultNames subjects (take (length visits) (originals ++ repeat go)))
    originals = [name | Visit (Traversal name _ _) _ _ <- distinctBy (\one other -> callOf one == callOf other) (visitsOn written)]
    result = letOf [(tupleOf names, apply go (subjects ++ concat [own | Visit _ _ own <- visits]))] (replace (zip (map callOf visits) names) term)
    step results
      | null [() | (Traversal name _ _, each) <- zip traversals results, each `mentions` name] = tupleOf results
      | calls@((next, _) : _) <- zipWith tailCall traversals results, all ((== next) . fst) calls = apply go (next ++ concatMap snd calls)
      | otherwise = failure

-- The subjects and accumulators with which every branch goes on. The tests move into the accumulators.
tailCall :: Traversal -> Term -> ([Term], [Term])
tailCall traversal term = case (visitOf term, formOf term) of
  (Just (Visit own subjects accumulators), _) | own == traversal -> (subjects, accumulators)
  (_, Case scrutinee alternatives)
    | calls@((subjects, first) : _) <- map (tailCall traversal . snd) alternatives
    , all ((== subjects) . fst) calls, all (`isClosedIn` term) subjects
    -> (subjects, [caseOf (copied scrutinee) (zip (map fst alternatives) (map ((!! n) . snd) calls)) | n <- [0 .. length first - 1]])
  (_, Let bindings body)
    | (subjects, [accumulator]) <- tailCall traversal body, all (`isClosedIn` term) subjects -> (subjects, [letOf bindings accumulator])
  _ -> failure
