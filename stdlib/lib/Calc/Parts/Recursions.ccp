-- A recursive function at its static arguments, and its algebra.
--
-- Any recursion is a hylomorphism over its own tree of calls. So this one form stands for red, hom
-- and whatever people write by hand, on any type.
module Calc.Parts.Recursions where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Naming
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- `Recursion self step` is the least solution of self = step. The variable self is the paper's
-- placeholder: it stands for the results of the recursive calls.
data Recursion = Recursion Term Term

-- The function of the parameters at these positions, in this order, with its other arguments put in.
recursionOf :: [Int] -> Use -> Recursion
recursionOf positions use@(Use name (Function own definition _ _) _) =
  Recursion self (lambda parameters (apply (replace [(own, recur)] (withFamily name own definition)) arguments))
  where
    self = variable "self"
    (parameters, Use _ _ arguments) = generalised positions use
    formals = fst (lambdasOf definition)
    recur = lambda formals (apply self (map (formals !!) positions))

-- The function of all its changing parameters, with those at these positions first.
recursionOn :: [Int] -> Use -> Recursion
recursionOn positions use = recursionOf (positions ++ filter (`notElem` positions) (changingIn use)) use

wholeRecursionOf :: Use -> Recursion
wholeRecursionOf = recursionOn []

-- Whether it puts nothing but constructors around its recursive calls, and ends with no other structure.
isStream :: Use -> Bool
isStream use = all isBuilt (leavesOf (snd (lambdasOf step)))
  where
    Recursion self step = wholeRecursionOf use
    isBuilt term
      | isConstructed term = all isBuilt (recursivePartsOf term)
      | leaves <- leavesOf term, leaves /= [term] = all isBuilt leaves
      | otherwise = headOf term == self && not (isShared term) || isBottom term

-- New variables for the arguments at these positions. The others are about to go under a lambda.
generalised :: [Int] -> Use -> ([Term], Use)
generalised positions (Use name function@(Function _ definition roles _) arguments) =
  (map (formals !!) positions, Use name function (zipWith3 argument [0 ..] roles arguments))
  where
    formals = fst (lambdasOf definition)
    argument position _ _ | position `elem` positions = formals !! position
    argument _ (Static True) given = given
    argument _ _ given = moved given

-- Makes mutual recursion simple, by putting the other functions in as local ones. That is exponential
-- in their number, so a large family keeps its names.
withFamily :: Term -> Term -> Term -> Term
withFamily name own = if length family `elem` [2 .. 5] then nested [(name, own)] else id
  where
    family = familyOf name
    nested known term = replace [(other, local known other) | other <- subterms term, other `elem` family] term
    local known other = case (lookup other known, functionOf other) of
      (Just self, _) -> self
      (_, Just (Function self definition _ _)) -> recursive self (nested ((other, self) : known) definition)
      _ -> other

-- What a structural recursion does for one constructor: its pattern; for each field, a variable for
-- the result there, or the field itself if it is not recursive; and the body.
data Operator = Operator Term [Term] Term

-- The recursion must be on its first parameter. Any others are lambdas in the bodies.
operatorsOf :: Term -> Recursion -> [Operator]
operatorsOf constructor (Recursion self step) = map operator (patternsFor constructor written)
  where
    (subject : _, inside) = lambdasOf step
    written = concat [map fst alternatives | Case scrutinee alternatives <- formsIn inside, scrutinee == subject]
    operator pattern = Operator pattern results (replace (zip calls results) (decidedOn pattern (apply step [pattern])))
      where
        fields = argumentsOf pattern
        calls = zipWith (\fieldMap field -> apply fieldMap [self, field]) (fieldMaps pattern) fields
        results = zipWith (\call field -> if call == field then field else variable "r") calls fields

recursiveFieldsOf :: Operator -> [Term]
recursiveFieldsOf (Operator pattern results _) = filter (`notElem` results) (argumentsOf pattern)

-- The operators, if the function is a fold of the argument at the position. Its other changing
-- arguments are parameters of the result.
foldOperators :: (Int, Term) -> Use -> Maybe [Operator]
foldOperators (position, constructor) use = if all isPlain operators then Just operators else Nothing
  where
    recursion@(Recursion self _) = recursionOn [position] use
    operators = operatorsOf constructor recursion
    isPlain operator@(Operator _ _ body) = not (body `mentionsAny` (self : recursiveFieldsOf operator))

-- Calls

-- A recursive definition as a call of its own function, and other code with its local functions put in.
asCalls :: Term -> Term
asCalls code = case recursionDefinedBy code of
  Just name -> because ("the definition of " ++ nameOf name) [] code (saturated name)
  Nothing -> because "the local definitions" [] code (underLambdas saturated (inlinedThroughout code))

recursionDefinedBy :: Term -> Maybe Term
recursionDefinedBy code = onlyOf [name | name <- concatMap familyOf (subterms code), definitionOf name == Just code]

presented :: Term -> Term
presented term = because "naming the local functions" [] term (withNamedRecursions term)

-- Tries the rule on each call of such a recursive function, from the inside.
atCallsOf :: (Term -> Bool) -> (Use -> Term) -> Term -> Term
atCallsOf isSought rule = visit
  where
    visit term = atRoot (if isInert term then term else descendWith (descend visit) visit term)
    atRoot term = case spineOf term of
      (name, arguments) | isSought name, Just (Function _ _ roles True) <- functionOf name ->
        let (own, further) = splitAt (length roles) arguments
            change = underLambdas (maybe failure rule . useOf) . saturated
        in maybe term (\new -> sharedLike term (apply new further)) (attempt change (apply name own))
      _ -> term

-- The rule at the user's own recursions; or, if that changes nothing, at those of the library.
atRecursions :: (Use -> Term) -> Term -> Term
atRecursions rule code = blaming "there is no recursion in %" [code] (firstOf changed [not . isStandard, isStandard])
  where
    !calls = asCalls code
    changed isSought = let new = atCallsOf isSought rule calls in if new == calls then failure else presented new
