-- Code as syntax. An open binder is a free variable, and a pattern is a term over such variables.
module Calc.Parts.Syntax where

import Calc.Parts.Code
import Calc.Parts.Strategies (View (..), primView, primReapply, primRebuild, strictMap)

-- A Case evaluates its scrutinee, and looks at one constructor or literal; `if` and `seq` are ones
-- too. A Let is lazy and recursive. A variable, name or literal is a Call with no arguments.
data Form
  = Call Term [Term]
  | Lambda Term Term
  | Let [(Term, Term)] Term
  | Case Term [(Term, Term)]

foreign import primitive primDetach :: Term -> Term
foreign import primitive primSort :: Term -> Int
foreign import primitive primSpine :: Term -> [Term]
foreign import primitive primFlat :: Term -> Term
foreign import primitive primFlatten :: Term -> [Term]
foreign import primitive primOpen :: Term -> [Term]
foreign import primitive primNewVariable :: String -> Term
foreign import primitive primNameOf :: Term -> String
foreign import primitive primCloseLambda :: [Term] -> Term -> Term
foreign import primitive primCloseCase :: [(Term, Term)] -> Term -> Term
foreign import primitive primCloseLet :: [(Term, Term)] -> Term -> Term
foreign import primitive primApplyCode :: [Term] -> Term -> Term
foreign import primitive primTupleCode :: [Term] -> Term
foreign import primitive primReplace :: [(Term, Term)] -> Term -> Term
foreign import primitive primOccurs :: Code a -> Code b -> Bool
foreign import primitive primFreeVariables :: Code a -> [Code b]
foreign import primitive primSubterms :: Term -> [Term]
foreign import primitive primSize :: Term -> Int
foreign import primitive primSame :: Term -> Term -> Bool
foreign import primitive primIsShared :: Term -> Bool
foreign import primitive primIsWork :: Term -> Bool
foreign import primitive primShare :: Bool -> Term -> Term
foreign import primitive primShareLike :: Term -> Term -> Term
foreign import primitive primUnshare :: Term -> Term
foreign import primitive primIsLinear :: Term -> Bool

-- What a term is. The numbers are those of the machine.

isVariable, isName, isConstructor, isLiteral, isConstructed :: Term -> Bool
isLambda, isLocalRecursion, isAtom, isBranching :: Term -> Bool
isVariable term = primSort term == 0
isName term = primSort term == 1
isConstructor term = primSort term == 2
isLiteral term = primSort term == 3
-- A constructor with all its fields.
isConstructed term = primSort term == 5
isLambda term = primSort term == 6
-- `let go = \x -> ... in go`, which calculations treat as the name of a function.
isLocalRecursion term = primSort term == 9
isAtom term = sizeOf term == 1 || isLiteral term
-- A `let`, `case` or `if`.
isBranching term = let sort = primSort term in sort == 7 || sort == 8

sizeOf :: Term -> Int
sizeOf = primSize

nameOf :: Term -> String
nameOf = primNameOf

-- Equality that tells two known types apart.
same :: Term -> Term -> Bool
same = primSame

mentions :: Term -> Term -> Bool
whole `mentions` part = primOccurs part whole

variablesOf :: Term -> [Term]
variablesOf = primFreeVariables

-- The distinct subterms that mention no binder of the term, from the outside and the left.
subterms :: Term -> [Term]
subterms = primSubterms

-- Taking terms apart

-- Each call makes new variables for the binders that it opens.
formOf :: Term -> Form
formOf written = case primOpen term of
  [] | (function, [first, second]) <- spine, function == sequel -> Case first [(variable "_", second)]
     | otherwise -> uncurry Call spine
  own : rest | isLambda term -> Lambda (head rest) own
             | primSort term == 8 -> Case own (pairs rest)
             | otherwise -> Let (pairs rest) own
  where
    term = flat written
    spine = spineOf term
    pairs (a : b : more) = (a, b) : pairs more
    pairs _ = []

flat :: Term -> Term
flat = primFlat

sequel :: Term
sequel = retype [| seq |]

spineOf :: Term -> (Term, [Term])
spineOf term = case primSpine term of function : arguments -> (function, arguments)

argumentsOf :: Term -> [Term]
argumentsOf term = tail (primSpine term)

headOf :: Term -> Term
headOf term = head (primSpine term)

-- Changes the arguments of a call, or the parts of anything else, and keeps the rest as written.
descend :: (Term -> Term) -> Term -> Term
descend change = descendWith change change

-- The first change is for the head of a call, if that has parts.
descendWith :: (Term -> Term) -> (Term -> Term) -> Term -> Term
descendWith changeHead change term = case primView term of
  Leaf -> term
  Binder parts -> primRebuild term parts (strictMap (\part -> change $! primDetach part) parts)
  Application function argument -> primReapply term (operator function) (change argument)
  where
    operator function
      | sizeOf function == 1 = function
      | primSort function > 5 || isShared function = changeHead function
      | otherwise = descendWith changeHead change function

-- What a `case` or `if` looks at, as it is written.
scrutineeOf :: Term -> Term
scrutineeOf term = case primView term of
  Binder (first : _) -> first
  Application function argument -> if sizeOf function == 1 then argument else scrutineeOf function
  _ -> term

-- Putting terms together

-- A new variable. Its name is only a hint for the printer.
variable :: String -> Term
variable = primNewVariable

variableLike :: Term -> Term
variableLike term = variable (nameOf term)

lambda :: [Term] -> Term -> Term
lambda = primCloseLambda

-- It reduces, and keeps what was shared shared.
apply :: Term -> [Term] -> Term
apply function arguments = primApplyCode arguments function

caseOf :: Term -> [(Term, Term)] -> Term
caseOf _ [] = retype [| undefined |]
caseOf scrutinee ((pattern, body) : _)
  | isVariable pattern = apply (lambda [pattern] (apply sequel [pattern, body])) [scrutinee]
caseOf scrutinee alternatives = primCloseCase alternatives scrutinee

letOf :: [(Term, Term)] -> Term -> Term
letOf = primCloseLet

tupleOf :: [Term] -> Term
tupleOf = primTupleCode

-- Puts each second term wherever the first stands. Unlike apply, it may copy work.
replace :: [(Term, Term)] -> Term -> Term
replace = primReplace

-- Sharing. Marked work is bound by a `let` when the code is printed or run.

isShared, isWork :: Term -> Bool
isShared = primIsShared
isWork = primIsWork

-- For work that is about to stand in several places, or under a lambda.
copied, moved :: Term -> Term
copied = primShare False
moved = primShare True

-- The second term, to take the place of the first.
sharedLike :: Term -> Term -> Term
sharedLike = primShareLike

-- Whether the variable is used at most once on each path, and under no lambda.
isUsedOnce :: Term -> Term -> Bool
isUsedOnce name term = primIsLinear (lambda [name] term)
