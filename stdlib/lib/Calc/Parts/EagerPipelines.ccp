-- Fusion for a strict host. Only the stages that are pure and total are fused; their other arguments are
-- evaluated first, in the order that they had.
module Calc.Parts.EagerPipelines (fusedStrictly) where

import Calc.Parts.Code
import Calc.Parts.Eager
import Calc.Parts.Finishing
import Calc.Parts.Functions
import Calc.Parts.Pipelines
import Calc.Parts.Reasons
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- What the `let`s around a term bind: functions, and pure stages that are used once and so can move.
data Known = Known [(Term, Term)] [(Term, Term)]

-- The list has the functions that are being defined, which are not unfolded into themselves.
fusedStrictly :: [Term -> Term] -> [Term] -> Term -> Term
fusedStrictly laws own = visit (Known [] [])
  where
    visit known term
      | isAtom term || isShared term = term
      | isLambda term = descend (visit known) term
      | isBranching term = case formOf term of
          Let [(name, value)] body | isVariable name -> atLet known name value body
          _ -> descend (visit known) term
      | otherwise = maybe (descend (visit known) term) id (attempt (atPipeline known) term)

    atLet known@(Known functions stages) name value body
      | isLambda value = let inner = Known ((name, withFunctions known (recursive name value)) : functions) stages
                         in letOf [(name, visit inner value)] (visit inner body)
      | isStage known value, not (value `mentions` name), isUsedOnce name body, [_] <- callsOf name body =
          let (arguments, stage) = skeleton longest known value
              !new = visit (Known functions ((name, stage) : stages)) body
          in if new `mentions` name then letOf [(name, visit known value)] new else after known arguments new
      | otherwise = letOf [(name, visit known value)] (visit known body)

    -- If all the stages will not fuse, the last few may.
    atPipeline known term
      | null (takenApart term) = failure
      | otherwise = firstOf whole (distinctBy isAsLong [skeleton depth known term | depth <- [longest, 2, 1]])
      where
        isAsLong one other = sizeOf (snd one) == sizeOf (snd other)
        whole (arguments, pipeline)
          | null (junctionsAt pipeline) = failure
          | otherwise = because "fusing pure stages" [] term $
              after known arguments (inStrictTerms (withFunctions known) fuse pipeline)

    fuse pipeline = withLoops pipeline (atJunction id laws own pipeline)
    after known arguments rest = foldr (\(name, value) -> letOf [(name, visit known value)]) rest arguments

withFunctions :: Known -> Term -> Term
withFunctions (Known functions _) term = replace [each | each <- functions, term `mentions` fst each] term

isStage :: Known -> Term -> Bool
isStage known term = not (isShared term) && leadsToRecursion (headOf term) && isWork term
  && isPure (withFunctions known (snd (skeleton longest known term)))

longest :: Int
longest = 32

-- The call with the stages that feed it, to some depth, and a variable for each other argument that does work;
-- and those arguments, in their order.
skeleton :: Int -> Known -> Term -> ([(Term, Term)], Term)
skeleton depth known@(Known _ stages) term = (concatMap fst parts, apply name (map snd parts))
  where
    (name, arguments) = spineOf term
    fed = takenApart term
    parts = map part arguments
    part argument
      | Just stage <- lookup argument stages, argument `elem` fed = ([], stage)
      | not (isWork argument) || isLocalRecursion argument = ([], argument)
      | isBranching argument, not (isShared argument), Let [(x, value)] body <- formOf argument, isVariable x
      , not (isLambda value || value `mentions` x), (later, rest) <- part body = ((x, value) : later, rest)
      | depth > 0, argument `elem` fed, not (isShared argument), leadsToRecursion (headOf argument)
      , inner@(_, stage) <- skeleton (depth - 1) known argument, isPure (withFunctions known stage) = inner
      | otherwise = let x = variable "x" in ([(x, argument)], x)
