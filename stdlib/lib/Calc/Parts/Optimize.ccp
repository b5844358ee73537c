-- Chooses among the calculations, and takes each only where it gains something.
module Calc.Parts.Optimize (optimize, optimizeWith, Outcome (..), outcomeOf) where

import Calc.Parts.Accumulate
import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Gains
import Calc.Parts.Naming
import Calc.Parts.Pipelines
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Repeats
import Calc.Parts.Solutions
import Calc.Parts.Standard
import Calc.Parts.Strategies
import Calc.Parts.StrictLoops
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Windows

optimize :: Code a -> Code a
optimize = calculation "optimize" (resultOf [])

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
outcomeOf code = case improved [] code of
  Progress _ [] -> Kept (silently (whyNot (inlinedThroughout code)))
  Progress new deeds -> Changed new (foldr1 (\deed rest -> deed ++ "; " ++ rest) (distinctBy (==) deeds))

resultOf :: [Term -> Term] -> Term -> Term
resultOf laws code = case improved laws code of
  Progress _ [] -> code
  Progress new _ -> new

-- The code so far, and what has been done to it.
data Progress = Progress Term [String]

-- A change, and what to call it, given the functions that it has done away with.
data Stage = Stage ([Term] -> String) (Term -> Term)

improved :: [Term -> Term] -> Term -> Progress
improved laws code = case foldl (flip perform) start (stages laws own) of
  progress@(Progress _ []) -> progress
  Progress new deeds -> let !last = finished calls new in Progress last deeds
  where
    own = maybe [] familyOf (recursionDefinedBy code)
    calls = because "the local definitions" [] code (underLambdas saturated (inlinedThroughout code))
    lawful = if null laws then calls else innermost (\term -> firstOf ($ term) laws) calls
    start
      | lawful /= calls = Progress lawful ["applied a law"]
      | Just name <- recursionDefinedBy code, Just progress <- attempt (atDefinition name) calls = progress
      | otherwise = Progress calls []

perform :: Stage -> Progress -> Progress
perform (Stage describe change) progress@(Progress old deeds) = case attempt (differently change) old of
  Just new -> Progress new (deeds ++ [describe (goneFrom old new)])
  Nothing -> progress

differently :: (Term -> Term) -> Term -> Term
differently rule term = let !new = rule term in if new == term then failure else new

goneFrom :: Term -> Term -> [Term]
goneFrom old new =
  distinctBy (==) [name | name <- subterms old, isName name, leadsToRecursion name, not (new `mentions` name)]

-- Fusion comes first, since it leaves recursions for the rest to work on.
stages :: [Term -> Term] -> [Term] -> [Stage]
stages laws own =
  [ Stage (const "tested a list without counting it") withoutCounting
  , Stage hoisting (withoutInvariants isCostly), fusing ]
    ++ [Stage describe (atFolds own rule . atCallsOf isLocalRecursion rule) | (describe, rule) <- accumulators]
    ++ [ Stage hoisting (withoutInvariants (const True))
       , Stage tupledAll (inlinedThroughout . differently (inSharedLoops own)), fusing ]
    ++ [Stage describe (atCallsOf isLocalRecursion rule) | (describe, rule) <- tuplings]
    ++ [Stage describe (asRewritten own rule) | (describe, rule) <- accumulators ++ tuplings]
    ++ [ Stage tupledAll (inSharedTraversals own), Stage (const "computed a repeated call once") withoutRepeats ]
  where fusing = Stage (naming "fused" "a pipeline") (inPipelines laws own)

-- The rules for a whole recursion.
accumulators, tuplings :: [([Term] -> String, Use -> Term)]
accumulators =
  [ (const "brought in an accumulator", withoutLeftNesting)
  , (const "built the result in order, without copying an accumulator", withoutGrowingPrefix) ]
tuplings = [(const "tupled overlapping recursive calls", inWindow), (tupledAll, withItsHelpers)]

hoisting, tupledAll :: [Term] -> String
hoisting _ = "took a traversal out of a loop"
tupledAll = naming "tupled" "traversals"

naming :: String -> String -> [Term] -> String
naming verb fallback names = case names of
  [] -> verb ++ " " ++ fallback
  [_] -> verb ++ " " ++ enumerated names ++ " with its neighbours"
  _ -> verb ++ " " ++ enumerated names

-- Tries such a rule on each call of a fold, or the like, where the operators are what makes it apply.
atFolds :: [Term] -> (Use -> Term) -> Term -> Term
atFolds own rule = insideOut $ \term -> case spineOf term of
  (name, arguments) | isName name, name `notElem` own, any isOperator arguments
                    , Nothing <- attempt (silently . atRoot rule) (apply name (map unknown arguments)) ->
    atRoot rule term
  _ -> failure
  where
    isOperator = isLambda . saturated
    unknown argument = if isOperator argument then variableLike argument else argument

-- The first of those rules that improves the function's own recursion.
atDefinition :: Term -> Term -> Progress
atDefinition name code = firstOf by (accumulators ++ tuplings ++ [(hoisting, outOfItself)])
  where
    by (describe, rule) =
      let !new = because ("the definition of " ++ nameOf name) [] code (saturated name) `seq` atRoot rule name
      in Progress new [describe (distinctBy (==) (name : goneFrom code new))]
    outOfItself use = case wholeRecursionOf use of
      Recursion self step ->
        let go = variable "go" in hoisted (const True) (apply (recursive go (replace [(self, go)] step)) (seedsOf use))

-- The same for a definition that the stages have changed, which may have brought its calls into view.
asRewritten :: [Term] -> (Use -> Term) -> Term -> Term
asRewritten [name] rule code | code `mentions` name && definitionOf name /= Just code =
  let go = variable "go" in atRoot rule (recursive go (replace [(name, go)] code))
asRewritten _ _ _ = failure

atRoot :: (Use -> Term) -> Term -> Term
atRoot rule = underLambdas (firstOf rule . recursionsUnder) . saturated

-- What gains nothing by itself: new sums become loops, accumulators strict, and local functions named.
finished :: Term -> Term -> Term
finished original = underLambdas withLetsOutside . presented . strict . withStrings . loops
  where
    -- Before the inner ones, which may call it; and after them, since they may be in its way.
    loops term = if isAtom term then term else loop (descend loops (loop term))
    loop term
      | isLocalRecursion (headOf term), not (original `mentions` headOf term), Just use <- useOf term =
          sharedLike term (maybe term id (attempt asLoop use))
      | otherwise = term
    strict term = because "strictness" [] term (withStrictAccumulators term)

-- A `let` in an argument moves out, to become part of the `where`.
withLetsOutside :: Term -> Term
withLetsOutside term
  | isAtom term || isLambda term || isShared term || isCase = term
  | isBranching term = maybe term id (inBranches withLetsOutside term)
  | otherwise = foldr outside (apply name) arguments []
  where
    (name, arguments) = spineOf term
    isCase = case formOf term of { Case _ _ -> True; _ -> False }
    outside argument rest earlier = inside (withLetsOutside argument)
      where
        inside part = case formOf part of
          Let bindings body | not (isShared part) -> letOf bindings (inside body)
          _ -> rest (earlier ++ [part])

-- Three characters or more before some other list are a string again.
withStrings :: Term -> Term
withStrings = outsideIn $ \term -> case characters term of
  (text@(_ : _ : _ : _), rest) | rest /= nil ->
    apply (retype [| (++) |]) [foldr (\a more -> apply cons [a, more]) nil text, withStrings rest]
  _ -> failure
  where
    (cons, nil) = (retype [| (:) |], retype [| [] |])
    characters term = case spineOf term of
      (name, [a, rest]) | name == cons && isCharacter a ->
        let (more, end) = if isShared rest then ([], rest) else characters rest in (a : more, end)
      _ -> ([], term)

whyNot :: Term -> String
whyNot code = head (unfused ++ untupled ++ ["it builds no structure that it takes apart, and repeats no traversal"])
  where
    places = placesIn code
    unfused =
      [ enumerated [headOf place] ++ " does not fuse with " ++ enumerated [headOf argument] ++ rounding place
      | place <- places, argument <- junctionsAt place ]
    untupled =
      [ enumerated (map headOf calls) ++ " cannot become one strict traversal" ++ rounding place
      | place <- places, (_, calls) <- sideBySideAt place ]
    rounding place
      | reaches dependsOnOrder place = ", and the numbers are not known to be `Int` or `Integer`, and so may round"
      | otherwise = ""
    placesIn term = term : concatMap placesIn (partsOf (formOf term))
