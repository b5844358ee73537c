-- Tupling, only where a traversal goes away.
module Calc.Parts.Gains (withItsHelpers, inSharedLoops, inSharedTraversals, sideBySideAt) where

import Calc.Parts.Code
import Calc.Parts.Deadlines
import Calc.Parts.Functions
import Calc.Parts.Loops
import Calc.Parts.Pipelines
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Repeats
import Calc.Parts.Solutions
import Calc.Parts.StrictLoops
import Calc.Parts.StrictTuples
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Traversals
import Calc.Parts.Tupling

-- A recursion that has a helper traverse each part again. That gains more than lazy tuples cost.
withItsHelpers :: Use -> Term
withItsHelpers use = if mayRetraverse use then (tupled <+ afterItsFirstStep tupled) use else failure
  where
    tupled call = case visitOf (termOf call) of
      Just (Visit _ subjects _)
        | tuples <- silently (tuplesOn subjects (termOf call))
        , any retraverses (branchesOf tuples), not (any sharesOnlyCode (branchesOf tuples)) ->
            because "tupling" [] (termOf call) ((withStrictTuples False <+ withLazyTuples) tuples)
      _ -> failure
    withLazyTuples tuples = if followsOnePath (branchesOf tuples) then failure else uncurry letOf (lazily tuples)

-- A quick test, since to close over the helpers is not: something that is traversed is mentioned twice.
mayRetraverse :: Use -> Bool
mayRetraverse use = any isRepeated (concatMap variablesOf traversed)
  where
    positions = map fst (consumedIn use)
    Recursion _ step = recursionOn positions use
    forms = formsIn step
    traversed = concat
      [ if isVariable function then take (max 1 (length positions)) arguments else takenApart (apply function arguments)
      | Call function arguments@(_ : _) <- forms ]
    isRepeated x = length [() | Call other [] <- forms, other == x] > 1

-- A function that gives something before it looks at its argument, as tails does, is no traversal.
-- But the `case` in it is one.
afterItsFirstStep :: (Use -> Term) -> Use -> Term
afterItsFirstStep rule use = case (lambdasOf step, seedsOf use, consumedIn use) of
  (([x], body), [seed], []) | test : _ <- filter (holdsAllCalls x body) (subterms body) ->
    let around rest = lambda [x] (replace [(test, apply rest [x])] body)
        worker = recursive go (lambda [x] (replace [(self, around go)] test))
    in apply (lambda [x] (replace [(test, maybe failure rule (useOf (apply worker [x])))] body)) [seed]
  _ -> failure
  where
    Recursion self step = wholeRecursionOf use
    go = variable "go"
    holdsAllCalls x body part =
      isBranching part && scrutineeOf part == x && not (replace [(part, go)] body `mentions` self)

branchesOf :: Tupled -> [Branch]
branchesOf (Tupled functions _) = concat [resultsOf layer | Definition _ _ layer <- functions]

-- Whether some member needs two results for one part.
retraverses :: Branch -> Bool
retraverses (Branch calls results) = or
  [ length needed > 1 && needsTwoOf needed result
  | result <- results, Tuple names _ _ <- calls, let needed = filter (result `mentions`) names ]

-- A helper with an accumulator gives a function, and each caller of that does all its work again.
sharesOnlyCode :: Branch -> Bool
sharesOnlyCode (Branch calls results) = or
  [ length (filter (`mentions` name) results) > 1
  | Call name (_ : _) <- concatMap formsIn results, Tuple names _ _ <- calls, name `elem` names ]

-- A search goes into one subtree of several. On a balanced tree it takes linear time as it is.
followsOnePath :: [Branch] -> Bool
followsOnePath branches = not (null forks || or forks)
  where
    forks = [needsTwoOf [own | Tuple (own : _) _ _ <- calls] first | Branch calls@(_ : _ : _) (first : _) <- branches]

needsTwoOf :: [Term] -> Term -> Bool
needsTwoOf names = any (isInTwoParts (`mentionsAny` names)) . formsIn

-- The variables that two calls traverse, in different parts of the root. Each comes with those calls.
sideBySideAt :: Term -> [(Term, [Term])]
sideBySideAt term =
  [ (subject, own) | mayTraverseTwice term, subject <- variablesOf term, own@(_ : _ : _) <- [callsOn subject term]
  , isInTwoParts (not . null . callsOn subject) (formOf term) ]

callsOn :: Term -> Term -> [Term]
callsOn subject term = distinctBy same [call | call <- subterms term, subject `elem` argumentsOf call, isTraversal call]

-- Traversals side by side gain only a constant factor. One lazy accumulator would cost many times that.
inSharedLoops, inSharedTraversals :: [Term] -> Term -> Term
inSharedLoops = sideBySide $ \subjects term ->
  let !loop = inlined (const False) (uncurry letOf (inOneLoop subjects term))
  in if isStrictLoop loop then loop else failure
inSharedTraversals = sideBySide (\subjects -> withStrictTuples True . tuplesOn subjects)

tuplesOn :: [Term] -> Term -> Tupled
tuplesOn subjects term = inTuples (deadlineFor 50000 term) subjects term

sideBySide :: ([Term] -> Term -> Term) -> [Term] -> Term -> Term
sideBySide rule own = outsideIn (\term -> firstOf (at term) (sideBySideAt term))
  where
    at term (subject, calls)
      | any ((`elem` own) . headOf) calls = failure
      | otherwise =
          let !new = silently (rule [subject] (inView [subject] term))
          in if length (filter (new `mentions`) calls) + 2 > length calls
               then failure
               else because "tupling" [] term new `seq` descend (sideBySide rule own) new
