-- Several traversals of one structure become one.
module Calc.Parts.Tupling where

import Calc.Parts.Code
import Calc.Parts.Deadlines
import Calc.Parts.Eager
import Calc.Parts.Functions
import Calc.Parts.Groups
import Calc.Parts.Loops
import Calc.Parts.Naming
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Solutions
import Calc.Parts.Standard
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Traversals

-- Makes one traversal of several over the same structure, which gives a tuple of their results.
--
--   f (C a x) = op1 a (f x, g x)        g (C a x) = op2 a (f x, g x)
--   ------------------------------------------------------------------
--   (f x, g x) = go x  where  go (C a x) = (op1 a (go x), op2 a (go x))
--
-- This holds for any number of functions, and for any tests that they share in the place of the
-- pattern C a x. The tuples are matched lazily, so no result is computed that was not before.
tupling :: Code a -> Code a
tupling = calculation "tupling" $ byHost (orRefused tupledStrictly) $ \code ->
  let !calls = asCalls code
      !deadline = deadlineFor 100000 calls
      !new = inScopes deadline calls
  in if new /= calls then presented new
     else refuse "no two traversals in % go over one structure in the same way" [code]

-- Loops that all run anyway become one. No other tupling is certain to add no work.
tupledStrictly :: Term -> Term
tupledStrictly = outsideInUnshared $ \term -> firstOf (\subject -> inStrictTerms id (inOne [subject]) term)
  [ subject | isCall term, subject <- variablesOf term
  , length [() | call <- subterms term, subject `elem` takenBy call] > 1 ]
  where
    isCall term = not (isLambda term || isBranching term)
    takenBy call = if leadsToRecursion (headOf call) then argumentsOf call else []
    inOne subjects term = let !seen = inView subjects term in
      if all (isCertainIn seen) (loopsOn subjects seen)
        then because "tupling" [] term (inlined (const False) (uncurry letOf (inOneLoop subjects seen)))
        else failure

inScopes :: Deadline -> Term -> Term
inScopes deadline term
  | isAtom term || isPast deadline term = term
  | isLambda term || isLocalRecursion term || startsWithPlainTest = descend (inScopes deadline) term
  | otherwise = maybe (descend underBinders term) id (attempt (firstOf (tupled deadline term)) (subjectsIn term))
  where
    subjectsIn = silently . subjectsOf . visitsIn . prepared withExtremesAsLoops (const True) []
    startsWithPlainTest = case formOf term of
      Case _ _ -> isBranching term && null (subjectsIn (scrutineeOf term))
      _ -> False
    underBinders part
      | isLambda part || isBranching part = inScopes deadline part
      | otherwise = descend underBinders part

-- Tuples the traversals of the subjects, and goes on with the rest of the term.
tupled :: Deadline -> Term -> [Term] -> Term
tupled deadline written subjects = case silently (together (inView subjects written)) of
  (definitions, body) -> sharedLike written $
    because "tupling" [] written (letOf definitions body) `seq` letOf definitions (inScopes deadline body)
  where
    together = withLoops <+ lazily . inTuples deadline subjects
    withLoops term = if hasLoopOn subjects term then inOneLoop subjects term else failure

-- The term with its traversals of the subjects brought into view.
inView :: [Term] -> Term -> Term
inView subjects = silently . prepared withExtremesAsLoops (`mentionsAny` concatMap variablesOf subjects) []

-- The function for each group, and the term in terms of those.
data Tupled = Tupled [Definition] Branch

data Definition = Definition Term Step (Layer Branch)

-- Some calls, and the components of a result in terms of theirs.
data Branch = Branch [Tuple] [Term]

-- Variables for the results of a group, its function, and the subjects.
data Tuple = Tuple [Term] Term [Term]

inTuples :: Deadline -> [Term] -> Term -> Tupled
inTuples deadline subjects term = firstOf from traversals
  where
    traversals = outermostOn subjects term
    from first
      | all ((< 2) . length) groups || not (any recurs functions) = failure
      | otherwise = Tupled functions (bound [(subjects, head groups, head names)] [term])
      where
        steps = closure deadline term [first : [other | other <- traversals, other /= first, goTogether first other]]
        groups = [group | Step group _ _ _ <- steps]
        names = [variable "go" | _ <- groups]
        functions = zipWith function names steps
        function go step@(Step group _ others layer) = Definition go step (changeResults branch layer)
          where branch bodies = bound (callsIn group bodies) (zipWith lambda others bodies)
        callsIn group bodies =
          [ (parts, target, go) | (parts, own) <- recursionsIn groups group bodies
          , (target, go) <- take 1 (filter (any (`elem` own) . fst) (zip groups names)) ]
    recurs (Definition _ _ layer) = or [not (null calls) | Branch calls _ <- resultsOf layer]

-- Takes each traversal that is in a group from that group's tuple.
bound :: [([Term], Group, Term)] -> [Term] -> Branch
bound calls terms = Branch [tuple | (_, tuple@(Tuple names _ _)) <- tuples, any (`mentionsAny` names) new] new
  where
    tuples = [(group, Tuple (resultNames subjects (namesOf group)) go subjects) | (subjects, group, go) <- calls]
    new = map (inlinedThroughout . atVisits (concatMap fst tuples) component) terms
    component (Visit traversal own others) = fmap (`apply` others) $
      lookup traversal (concat [zip group names | (group, Tuple names _ subjects) <- tuples, subjects == own])

-- The definitions, with lazy tuples, and the term.
lazily :: Tupled -> ([(Term, Term)], Term)
lazily (Tupled functions whole) = (map written functions, writeBranch whole)
  where written (Definition go (Step _ parameters _ _) layer) = (go, lambda parameters (writeLayer writeBranch layer))

writeBranch :: Branch -> Term
writeBranch (Branch calls results) = letOf (map bindingOf calls) (tupleOf results)

bindingOf :: Tuple -> (Term, Term)
bindingOf (Tuple names go subjects) = (tupleOf names, apply go subjects)
