-- Chooses among the calculations, and takes each only where it gains something.
module Calc.Parts.Optimize (optimize, optimizeWith, Outcome (..), outcomeOf) where

import Calc.Parts.Accounts
import Calc.Parts.Accumulate
import Calc.Parts.Code
import Calc.Parts.Eager
import Calc.Parts.EagerPipelines
import Calc.Parts.Finishing
import Calc.Parts.Functions
import Calc.Parts.Gains
import Calc.Parts.Naming
import Calc.Parts.Pipelines
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Repeats
import Calc.Parts.Scans
import Calc.Parts.Solutions
import Calc.Parts.Strategies
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Tupling
import Calc.Parts.Windows

-- Chooses among the calculations, to take away traversals, repeated work and intermediate structures.
-- It is what `squiggol optimize` does to each function.
optimize :: Code a -> Code a
optimize = calculation "optimize" (resultOf [])

-- As optimize, with laws of your own: a rule, or a list or pair of such.
-- The laws are taken on trust. They are applied first, and wherever fusing makes a place for them.
optimizeWith :: Laws laws => laws -> Code a -> Code a
optimizeWith laws = calculation "optimize" (resultOf (rulesOf laws))

-- A rule, or a list or pair of such.
class Laws laws where
  rulesOf :: laws -> [Term -> Term]

class IsCode code where
  asTerm :: code -> Term
  fromTerm :: Term -> code

instance IsCode (Code a) where
  asTerm = retype
  fromTerm = retype

instance (IsCode a, IsCode b) => Laws (a -> b) where
  rulesOf rule = [asTerm . rule . fromTerm]

instance Laws laws => Laws [laws] where
  rulesOf = concatMap rulesOf

instance (Laws one, Laws other) => Laws (one, other) where
  rulesOf (one, other) = rulesOf one ++ rulesOf other

-- The new code, and what was done; or why nothing was.
data Outcome = Changed Term String | Kept String

outcomeOf :: Term -> Outcome
-- Such a definition is a table or a constant, and would use up its fuel for nothing.
outcomeOf code | sizeOf code > 10000 = Kept "its definition is too large"
outcomeOf code = case improved [] code of
  Progress _ [] -> Kept (silently (whyNot code))
  Progress new deeds -> Changed new (foldr1 (\deed rest -> deed ++ "; " ++ rest) (distinctBy (==) deeds))

resultOf :: [Term -> Term] -> Term -> Term
resultOf laws code = case improved laws code of
  Progress _ [] -> code
  Progress new _ -> new

-- The code so far, and what has been done to it.
data Progress = Progress Term [String]

improved :: [Term -> Term] -> Term -> Progress
improved laws code
  | isForStrictHost code = improvedStrictly laws code
  | isPure code = improvedLazily laws code
  | otherwise = Progress code []

improvedStrictly, improvedLazily :: [Term -> Term] -> Term -> Progress
improvedStrictly laws code = foldl (flip perform) (Progress code [])
  [ (saying "applied a law", byLaws laws)
  , (saying "brought in an accumulator", \term -> maybe failure (accumulated term) name)
  , (ofFusing, fusedStrictly laws (maybe [] familyOf name)), (ofTupling, tupledStrictly) ]
  where
    name = recursionDefinedBy code
    accumulated term own
      | term == code = inStrictTerms id (atRoot withoutLeftNesting) (saturated own)
      | otherwise = failure

improvedLazily laws code = case foldl (flip perform) start (stages laws own) of
  Progress new deeds@(_ : _) -> let !result = finished calls new in Progress result deeds
  unchanged -> unchanged
  where
    name = recursionDefinedBy code
    own = maybe [] familyOf name
    calls = because "the local definitions" [] code $
      withNamedParameters (underLambdas saturated (inlinedThroughout code))
    lawful = byLaws laws calls
    start
      | lawful /= calls = Progress lawful ["applied a law"]
      | otherwise = maybe (Progress calls []) id (name >>= attempt (atDefinition calls))

byLaws :: [Term -> Term] -> Term -> Term
byLaws laws code = if null laws then code else innermost (\term -> firstOf ($ term) laws) code

perform :: (Account, Term -> Term) -> Progress -> Progress
perform (account, change) progress@(Progress old deeds) = case attempt (differently change) old of
  Just new -> Progress new (deeds ++ [account old new])
  Nothing -> progress

differently :: (Term -> Term) -> Term -> Term
differently rule term = let !new = rule term in if new == term then failure else new

-- Fusion comes early, since it leaves recursions for the rest to work on. The list has the function
-- that is being defined, and those that recur through it.
stages :: [Term -> Term] -> [Term] -> [(Account, Term -> Term)]
stages laws own = concat
  [ [(saying "tested a list without counting it", withoutCounting), (hoisting, withoutInvariants isCostly)]
  , [(ofFusing, overExtremes laws own), (saying "made a scan", asScans), (ofFusing, inPipelines laws own)]
  , [(account, atFolds own rule . atCallsOf isLocalRecursion rule) | (account, rule) <- accumulators]
  , [(hoisting, withoutInvariants (const True))]
    -- A list that several loops shared now has one consumer.
  , [(ofTupling, inPipelines laws own . inlinedThroughout . differently (inSharedLoops own))]
  , [(account, atCallsOf isLocalRecursion rule) | (account, rule) <- tuplings]
  , [(account, asRewritten own rule) | (account, rule) <- accumulators ++ tuplings]
  , [(ofTupling, inSharedTraversals own), (saying "computed a repeated call once", withoutRepeats)] ]

-- The rules for a whole recursion.
accumulators, tuplings :: [(Account, Use -> Term)]
accumulators =
  [ (saying "brought in an accumulator", withOffset <+ withoutLeftNesting)
  , (saying "built the result in order, where an accumulator was copied", withoutGrowingPrefix) ]
tuplings = [(saying "tupled overlapping recursive calls", inWindow), (ofTupling, withItsHelpers)]

hoisting :: Account
hoisting = saying "took a traversal out of a loop"

-- The first of those rules that improves the recursion of the function that is being defined.
atDefinition :: Term -> Term -> Progress
atDefinition code name = firstOf by (accumulators ++ tuplings ++ [(hoisting, outOfItself)])
  where
    by (account, rule) =
      let !new = because ("the definition of " ++ nameOf name) [] code (saturated name) `seq` atRoot rule name
      in Progress new [account (tupleOf [name, code]) new]
    outOfItself use = case wholeRecursionOf use of
      Recursion self step -> hoisted (const True) (apply (asLocal self step) (seedsOf use))

-- Such a rule at a definition that the stages have changed, which may have brought its calls into view.
asRewritten :: [Term] -> (Use -> Term) -> Term -> Term
asRewritten [name] rule code | code `mentions` name && definitionOf name /= Just code = atRoot rule (asLocal name code)
asRewritten _ _ _ = failure

-- Such a rule at each call of a fold, or the like, where it is the operators that make it apply.
atFolds :: [Term] -> (Use -> Term) -> Term -> Term
atFolds own rule = insideOut $ \term -> case spineOf term of
  (name, arguments) | isName name, name `notElem` own, any isOperator arguments, leadsToRecursion name
                    , Nothing <- attempt (silently . atRoot rule) (apply name (map unknown arguments)) ->
    atRoot rule term
  _ -> failure
  where
    isOperator = isLambda . saturated
    unknown argument = if isOperator argument then variableLike argument else argument

atRoot :: (Use -> Term) -> Term -> Term
atRoot rule = underLambdas (firstOf rule . recursionsUnder <+ inCases) . withNamedParameters . saturated
  where
    inCases = firstOf (differently (atLeaves (try (firstOf rule . recursionsUnder)))) . filter isBranching . unwrappings

-- A function that calls itself by the name, as a local recursion.
asLocal :: Term -> Term -> Term
asLocal name function = let go = variable "go" in recursive go (replace [(name, go)] function)
