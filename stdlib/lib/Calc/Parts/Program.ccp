-- What the program declares: its functions, its data types and their algebras.
module Calc.Parts.Program where

import Calc.Parts.Code
import Calc.Parts.Lists
import Calc.Parts.Syntax
import Prelude.Search

foreign import primitive primConstructors :: Term -> [Term]
foreign import primitive primTypeOf :: Code a -> [String]
foreign import primitive primNumberType :: Term -> Int
foreign import primitive primTypedAs :: Term -> Term -> Term
foreign import primitive primCached :: Int -> Term -> [a]
foreign import primitive primCache :: Int -> a -> Term -> a

onlyOf :: [a] -> Maybe a
onlyOf (a : _) = Just a
onlyOf [] = Nothing

-- Each analysis has a table of its own, so that a table holds values of one type.
data Table
  = FieldMaps | Operators | Functions | Strictness | Recursions | Hopeless | Consumers | RecursiveTypes
  | Producers | Replacements | Horizon
  deriving Enum

-- Remembers what an analysis says of each term.
cached :: Table -> (Term -> a) -> Term -> a
cached table analysis term = case primCached (fromEnum table) term of
  known : _ -> known
  [] | Last value <- primSearch analysis term -> primCache (fromEnum table) value term

isRemembered :: Table -> Term -> Bool
isRemembered table term = not (null (primCached (fromEnum table) term))

remembering :: Table -> Term -> a -> a
remembering table term value = primCache (fromEnum table) () term `seq` value

-- Functions

-- The code of a top-level function, at the types of this mention of it.
definitionOf :: Term -> Maybe Term
definitionOf name = onlyOf (primAsk "definition" name)

-- The functions that recur through this one, itself included.
familyOf :: Term -> [Term]
familyOf = primAsk "family"

isStandard, isFunction :: Term -> Bool
isStandard name = not (null (primAsk "standard" name))
isFunction term = not (null (primAsk "function" term))

-- Numbers. These look at the type on a literal or an overloaded name.

isWhole, isUnbounded, isMachineType, hasKnownType :: Term -> Bool
isWhole term = primNumberType term `elem` [0, 1]
isUnbounded term = primNumberType term == 1
isMachineType term = primNumberType term `elem` [0 .. 3]
hasKnownType term = primNumberType term >= 0

isAtLists :: Term -> Bool
isAtLists method = primNumberType method == primNumberType (retype [| (<>) "" |])

-- Of a literal from 0 to 100.
valueOf :: Term -> Maybe Int
valueOf term = if isLiteral term then lookup term smallLiterals else Nothing

smallLiterals :: [(Term, Int)]
smallLiterals = [(retype [| n |], n) | n <- [0 .. 100]]

-- A small number is such a literal, but 0.
isSmallNumber, isCharacter :: Term -> Bool
isSmallNumber term = maybe False (> 0) (valueOf term)
isCharacter term = isLiteral term && take 4 (show term) == "[| '"

-- A name or literal, at the type of another.
typedAs :: Term -> Code a -> Term
typedAs model code = primTypedAs model (retype code)

-- Data types. A type is known by any of its constructors.

constructorsOf :: Term -> [Term]
constructorsOf = primConstructors

-- For each field, \f field -> the field with f applied wherever the type recurs in it.
fieldMaps :: Term -> [Term]
fieldMaps constructor = cached FieldMaps (primAsk "fields") (headOf constructor)

-- A direct field is of the type itself, and not a list of such, say.
isRecursiveField, isDirectField :: Term -> Bool
isRecursiveField fieldMap = fieldMap /= retype [| \_ field -> field |]
isDirectField fieldMap = fieldMap == retype [| \f field -> f field |]

isRecursiveType, isList, derivesAlgebra :: Term -> Bool
isRecursiveType constructor = cached RecursiveTypes (not . null . primAsk "recursive") (headOf constructor)
isList constructor = head (constructorsOf constructor) == retype [| [] |]
derivesAlgebra constructor = not (null (primAsk "declared" (headOf constructor)))

-- The fields of a constructed term in which its type recurs.
recursivePartsOf :: Term -> [Term]
recursivePartsOf term = [field | (field, each) <- zip (argumentsOf term) (fieldMaps term), isRecursiveField each]

-- A value of a type that has one constructor, with its fields.
isTuple :: Term -> Bool
isTuple term = isConstructed term && length (constructorsOf term) == 1

hasFields :: Term -> Bool
hasFields constructor = not (all (null . fieldMaps) (constructorsOf constructor))

-- The functions in scope that take two values of the type to a third.
operatorsOn :: Term -> [Term]
operatorsOn constructor = cached Operators (primAsk "operators") (headOf constructor)

data Scheme = Fold | Para | Unfold | Hylo

-- A scheme at its operators, which are in the order of the constructors. An irregular type has none.
schemeOf :: Scheme -> Term -> [Term] -> Maybe Term
schemeOf Fold constructor [nil, cons] | isList constructor = Just (apply (retype [| foldr |]) [cons, nil])
schemeOf scheme constructor operators = fmap (`apply` operators) $ case scheme of
  Fold -> ask "fold"
  Para -> orForLists [| paraList |] "para"
  Unfold -> orForLists [| unfoldList |] "unfold"
  Hylo -> orForLists [| hyloList |] "hylo"
  where
    ask question = onlyOf (primAsk question (headOf constructor))
    orForLists :: Code a -> String -> Maybe Term
    orForLists name question = if isList constructor then Just (retype name) else ask question

-- The constructors of the type that a scheme is for; none for any other name.
algebraOf :: Term -> [Term]
algebraOf name
  | name `elem` listSchemes = constructorsOf (retype [| [] |])
  | otherwise = primAsk "algebra" name

listSchemes :: [Term]
listSchemes =
  [retype [| foldr |], retype [| foldList |], retype [| paraList |], retype [| unfoldList |], retype [| hyloList |]]

baseConstructorsOf :: Term -> [Term]
baseConstructorsOf constructor
  | isList constructor = constructorsOf (retype [| NilF |])
  | otherwise = primAsk "functor" (headOf constructor)

-- The constructors of a new type, given which fields of each are recursive.
callTree :: [[Bool]] -> [Term]
callTree shape = primAsk "calls" (retype [| shape |])
