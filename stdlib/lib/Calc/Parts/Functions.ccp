-- What a function does with its parameters.
module Calc.Parts.Functions where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Standard
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- A variable for the function itself, its definition in terms of that, a role for each parameter, and
-- whether it recurs, alone or with others.
data Function = Function Term Term [Role] Bool

data Role
  = Static Bool      -- passed on unchanged; True if the whole recursion uses it at most once
  | Structural Term  -- taken apart, at this constructor's type; only parts of it are passed on
  | Changing

-- A function with as many arguments as it has parameters.
data Use = Use Term Function [Term]

-- Larger definitions are left alone.
largestDefinition :: Int
largestDefinition = 4000

-- For a name or a local recursion.
functionOf :: Term -> Maybe Function
functionOf name = if isName name || isLocalRecursion name then cached Functions analysed name else Nothing

analysed :: Term -> Maybe Function
analysed name = do
  (self, flattened) <- case formOf name of
    Let [(self, written)] _ -> fmap ((,) self) (flatIfSmall written)
    _ -> let self = variableLike name in fmap ((,) self . replace [(name, self)]) (asItRuns name >>= flatIfSmall)
  let definition = inlinedThroughout flattened
      isMutual = length (familyOf name) > 1
      recurs = isMutual || definition `mentions` self
  if isSmall definition && (if isLambda definition then not (isWork definition) else not recurs && isPartial definition)
    then Just (Function self definition (rolesIn self isMutual definition) recurs)
    else Nothing
  where
    isSmall term = sizeOf term <= largestDefinition
    flatIfSmall written = onlyOf (filter isSmall [written] >>= filter isSmall . primFlatten)

-- Whether a named value is a function that holds no work, which unfolding it would repeat.
isPartial :: Term -> Bool
isPartial term = case spineOf term of
  (function, arguments) | Just (Function _ _ roles _) <- functionOf function ->
    (null arguments || length arguments < length roles) && not (any isWork (filter (not . isLocalRecursion) arguments))
  _ -> False

rolesIn :: Term -> Bool -> Term -> [Role]
rolesIn self isMutual definition = zipWith role [0 ..] parameters
  where
    (parameters, body) = lambdasOf definition
    forms = formsIn body
    calls = [arguments | Call function arguments <- forms, function == self]
    role position parameter
      | isPassedOn && not (null calls) =
          Static (all ((>= length parameters) . length) calls && isUsedOnce parameter body)
      | constructor : _ <- tested, all isPart (concatMap (take 1) passed) = Structural constructor
      | isPassedOn = Static True
      | otherwise = Changing
      where
        passed = map (drop position) calls
        isPassedOn = not isMutual && all ((== [parameter]) . take 1) passed
        isPart argument = isVariable argument && argument `notElem` parameters
        tested = [headOf first | Case value ((first, _) : _) <- forms, value == parameter, isConstructed first]

useOf :: Term -> Maybe Use
useOf term = case spineOf term of
  (name, arguments) | Just function@(Function _ _ roles _) <- functionOf name, length arguments == length roles ->
    Just (Use name function arguments)
  _ -> Nothing

termOf :: Use -> Term
termOf (Use name _ arguments) = apply name arguments

argumentAt :: Int -> Use -> Term
argumentAt position (Use _ _ arguments) = arguments !! position

withArgument :: Int -> Term -> Use -> Use
withArgument position argument (Use name function arguments) = Use name function (replaceAt position argument arguments)

isRecursive :: Use -> Bool
isRecursive (Use _ (Function _ _ _ recurs) _) = recurs

-- The positions of the parameters that are not static.
changingIn :: Use -> [Int]
changingIn (Use _ (Function _ _ roles _) _) = [position | (position, role) <- zip [0 ..] roles, not (isStatic role)]
  where
    isStatic (Static _) = True
    isStatic _ = False

seedsOf :: Use -> [Term]
seedsOf use = map (`argumentAt` use) (changingIn use)

-- The structural parameters, each with a constructor of its type.
structuralIn :: Use -> [(Int, Term)]
structuralIn (Use _ (Function _ _ roles _) _) = [(position, each) | (position, Structural each) <- zip [0 ..] roles]

-- The right side of the definition, at the arguments.
unrolled :: Use -> Term
unrolled (Use name (Function self definition _ _) arguments) = apply (replace [(self, name)] definition) arguments

-- The same for a call of a function that does not recur, which may have further arguments.
unwrapped :: Term -> Maybe Term
unwrapped term = case spineOf term of
  (name, arguments) | Just (Function _ definition roles False) <- functionOf (twinAt name arguments)
                    , length arguments >= length roles -> Just (apply definition arguments)
  _ -> Nothing

-- The term, and what it becomes as one wrapper after another is unfolded.
unwrappings :: Term -> [Term]
unwrappings term = take 8 (term : maybe [] unwrappings (if isShared term then Nothing else unwrapped term))

-- The calls among those; and the one, if any, of a recursive function.
usesUnder, recursionsUnder :: Term -> [Use]
usesUnder term = [use | Just use <- map useOf (unwrappings term)]
recursionsUnder = filter isRecursive . usesUnder

-- The calls of recursive functions that give the term's value, or a part of its spine.
sourcesOf :: Term -> [Use]
sourcesOf = search (4 :: Int)
  where
    search depth term
      | isAtom term || isShared term || depth == 0 = []
      | isConstructed term = concatMap (search depth) (recursivePartsOf term)
      | isBranching term = concatMap (search (depth - 1)) (leavesOf term)
      | otherwise = case last (unwrappings term) of
          inner | Just use <- useOf inner, isRecursive use -> [use]
                | otherwise -> if inner == term then [] else search (depth - 1) inner

-- A function that lacks arguments, as a lambda.
saturated :: Term -> Term
saturated term = case spineOf term of
  (name, arguments) | Just (Function _ definition roles _) <- functionOf name, length arguments < length roles ->
    let named formal = if nameOf formal == "_" then variable "x" else formal
        rest = map named (drop (length arguments) (fst (lambdasOf definition)))
    in lambda rest (apply name (map moved arguments ++ rest))
  _ -> term

-- Whether the term mentions such a name, itself or through the functions that it calls.
reaches :: (Term -> Bool) -> Term -> Bool
reaches isSought = search [] . namesIn
  where
    namesIn = filter isName . subterms
    search _ [] = False
    search seen (name : rest)
      | any (same name) seen = search seen rest
      | otherwise = isSought name || search (name : seen) (maybe [] namesIn (definitionOf name) ++ rest)

-- Whether a function recurs, or calls one that does.
leadsToRecursion :: Term -> Bool
leadsToRecursion name = isLocalRecursion name || isName name && cached Recursions (search (6 :: Int)) name
  where
    -- Far down a chain of helpers, it is taken to.
    search depth each = isLocalRecursion each || isName each && case functionOf each of
      Just (Function _ definition _ recurs) ->
        recurs || depth == 0 || or [search (depth - 1) function | Call function _ <- formsIn definition]
      Nothing -> not (null (familyOf each))
