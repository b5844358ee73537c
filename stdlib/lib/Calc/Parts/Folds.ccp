-- Recognises the recursion schemes in ordinary definitions.
module Calc.Parts.Folds (toFold, asFold, withFolds) where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Hylomorphisms
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Reduction
import Calc.Parts.Solutions
import Calc.Parts.Standard
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Tupling

-- Writes a recursive definition as a fold, paramorphism, unfold or hylomorphism.
toFold :: Code a -> Code a
toFold = calculation "toFold" $
  onlyIfLazy ((isWrittenAlready <+ atRecursions recognise <+ together) . withRunningOrder)
  where
    recognise use@(Use name _ _)
      | isScheme name = failure
      | otherwise = (structurally <+ asHylomorphism) use
    isWrittenAlready code = case filter recurs (subterms (asCalls code)) of
      names@(_ : _) | all isScheme names -> code
      _ -> failure
    recurs part = or [itDoes | Just (Function _ _ _ itDoes) <- [functionOf part]]
    -- Functions that call one another on one type are a fold only when tupled.
    together code
      | any ((> 1) . length . familyOf) (subterms code) = atRecursions recognise (tupling code)
      | otherwise = failure
    isScheme = not . null . algebraOf
    withRunningOrder code = withLinearReverse $
      replace [(name, left) | name <- subterms code, dependsOnOrder name, Just left <- [asItRuns name]] code

-- The call as a fold with no further parameters: a constructor of its type, its operators and its argument.
asFold :: Use -> (Term, [Term], Term)
asFold use = case consumedIn use of
  [consumed@(position, constructor)]
    | changingIn use == [position], operators <- structuralOperators consumed use, not (any isParamorphic operators) ->
        (constructor, map asFunction operators, argumentAt position use)
  _ -> failure

-- Writes the local recursions as folds, where their types have ones by name.
withFolds :: Term -> Term
withFolds = atCallsOf isLocalRecursion $ \use -> case asFold use of
  (constructor, operators, argument)
    | isList constructor || derivesAlgebra constructor, Just fold <- schemeOf Fold constructor operators ->
        because "as a fold" [] (termOf use) (apply fold [argument])
  _ -> failure

-- A fold; or a paramorphism, if some operator also needs a part of the argument itself. Other changing
-- parameters go after the argument, so the result of the fold is a function of them.
structurally :: Use -> Term
structurally use = firstOf over (consumedIn use)
  where
    over consumed@(position, constructor) =
      let operators = structuralOperators consumed use
          arguments = map (`argumentAt` use) (position : filter (/= position) (changingIn use))
          (rule, scheme)
            | any isParamorphic operators = ("as a paramorphism", schemeOf Para constructor (map withParts operators))
            | otherwise = ("as a fold", schemeOf Fold constructor (map asFunction operators))
      in because rule [] (termOf use) (maybe failure (`apply` arguments) scheme)

asFunction :: Operator -> Term
asFunction (Operator _ results body) = lambda results body

isParamorphic :: Operator -> Bool
isParamorphic operator@(Operator _ _ body) = body `mentionsAny` recursiveFieldsOf operator

-- A paramorphism pairs each part with its result.
withParts :: Operator -> Term
withParts (Operator pattern results body) = lambda (map fst parameters) (foldr snd body parameters)
  where
    parameters = zipWith3 parameter (fieldMaps pattern) (argumentsOf pattern) results
    parameter fieldMap field result
      | field == result = (field, id)
      | isDirectField fieldMap = (both, \inner -> caseOf both [(tupleOf [field, result], inner)])
      | otherwise = (both, \inner -> apply (lambda [field, result] inner) [each [| fst |], each [| snd |]])
      where
        both = variable "p"
        each :: Code a -> Term
        each part = apply fieldMap [retype part, both]

-- Fails unless each recursive call is on a part of the argument.
structuralOperators :: (Int, Term) -> Use -> [Operator]
structuralOperators (position, constructor) use
  | or [body `mentions` self | Operator _ _ body <- operators] = failure
  | otherwise = operators
  where
    recursion@(Recursion self _) = recursionOn [position] use
    operators = map (throughMaps self) (operatorsOf constructor recursion)

-- Where the type recurs through another, as in [Rose a], a definition need not say `map self kids`.
-- Take the results for the kids and nothing for self; that is right if putting the map back gives the same.
-- To see that takes normalising, which is tried only on a small operator.
throughMaps :: Term -> Operator -> Operator
throughMaps self operator@(Operator pattern results body)
  | body `mentionsAny` [field | (_, field, _) <- nested], sizeOf body < 400
  , not (candidate `mentionsAny` recursiveFieldsOf operator && body `mentions` self)
  , silently (fused (replace mapsBack candidate) == fused (replace (mapsBack ++ copies) body))
  = Operator pattern results (replace withoutIdentity candidate)
  | otherwise = operator
  where
    identity = retype [| \x -> x |]
    nested = [ each | each@(fieldMap, field, result) <- zip3 (fieldMaps pattern) (argumentsOf pattern) results
             , field /= result, not (isDirectField fieldMap) ]
    candidate = replace ((self, identity) : [(field, result) | (_, field, result) <- nested]) body
    mapsBack = [(result, apply fieldMap [self, field]) | (fieldMap, field, result) <- nested]
    copies = [(field, apply fieldMap [identity, field]) | (fieldMap, field, _) <- nested]

withoutIdentity :: [(Term, Term)]
withoutIdentity =
  [ (retype [| map (\a -> a) |], retype [| \x -> x |]), (retype [| concatMap (\a -> [a]) |], retype [| \x -> x |])
  , (retype [| concatMap (\a -> a) |], retype [| concat |]), (retype [| all (\a -> a) |], retype [| and |])
  , (retype [| any (\a -> a) |], retype [| or |]) ]
