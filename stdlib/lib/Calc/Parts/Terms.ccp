-- The small steps that every calculation takes: on lambdas, branches and `let`s.
module Calc.Parts.Terms where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Syntax

distinctBy :: (a -> a -> Bool) -> [a] -> [a]
distinctBy _ [] = []
distinctBy alike (a : x) = a : distinctBy alike (filter (not . alike a) x)

replaceAt :: Int -> a -> [a] -> [a]
replaceAt position new items = take position items ++ new : drop (position + 1) items

-- Each item, with the others.
picks :: [a] -> [(a, [a])]
picks [] = []
picks (a : x) = (a, x) : [(b, a : y) | (b, y) <- picks x]

mentionsAny :: Term -> [Term] -> Bool
term `mentionsAny` parts = any (term `mentions`) parts

encloses :: Term -> Term -> Bool
whole `encloses` part = whole /= part && whole `mentions` part

-- The distinct terms that are no part of another.
outermostOf :: [Term] -> [Term]
outermostOf terms = distinctBy same [term | term <- terms, not (any (`encloses` term) terms)]

-- Whether the first term has no variable that the second lacks.
isClosedIn :: Term -> Term -> Bool
part `isClosedIn` whole = all (whole `mentions`) (variablesOf part)

-- The parameters of the lambdas at the root, and the body under them.
lambdasOf :: Term -> ([Term], Term)
lambdasOf term
  | isLambda term, Lambda parameter rest <- formOf term, (more, body) <- lambdasOf rest = (parameter : more, body)
  | otherwise = ([], term)

underLambdas :: (Term -> Term) -> Term -> Term
underLambdas change term = if isLambda term then descend (underLambdas change) term else change term

-- An atom, or a string of a hundred characters or more, in which a search for calls has nothing to find.
isInert :: Term -> Bool
isInert term = isAtom term || sizeOf term > 400 && not (null (primAsk "string" term))

-- Tries the rule everywhere else, parts first; or the whole first, and then not in what it gives.
insideOut, outsideIn :: (Term -> Term) -> Term -> Term
insideOut rule term
  | isInert term = term
  | otherwise = let !inside = descend (insideOut rule) term in sharedLike term (maybe inside id (attempt rule inside))
outsideIn rule term
  | isInert term = term
  | otherwise = maybe (descend (outsideIn rule) term) (sharedLike term) (attempt rule term)

-- The form of the term and of everything in it, under its binders too.
formsIn :: Term -> [Form]
formsIn = map snd . placesIn

placesIn :: Term -> [(Term, Form)]
placesIn root = visit root []
  where visit term rest = let form = formOf term in (term, form) : foldr visit rest (partsOf form)

-- The arguments at each mention of a function.
callsOf :: Term -> Term -> [[Term]]
callsOf function term = [arguments | Call callee arguments <- formsIn term, callee == function]

partsOf :: Form -> [Term]
partsOf (Call function arguments) = [function | not (null arguments || isAtom function)] ++ arguments
partsOf (Lambda _ body) = [body]
partsOf (Let bindings body) = map snd bindings ++ [body]
partsOf (Case scrutinee alternatives) = scrutinee : map snd alternatives

-- Whether two parts of the root pass the test, and can both be evaluated.
isInTwoParts :: (Term -> Bool) -> Form -> Bool
isInTwoParts test (Case scrutinee alternatives) = test scrutinee && any (test . snd) alternatives
isInTwoParts test (Call function arguments) = length (filter test (function : arguments)) > 1
isInTwoParts test form = length (filter test (partsOf form)) > 1

-- The term as a function of a part of it. The rest of its work gets the mark.
contextOf :: (Term -> Term) -> Term -> Term -> Term
contextOf mark part term = lambda [hole] (marked (replace [(part, hole)] term))
  where
    hole = variable "x"
    marked inner
      | isLambda inner = inner
      | inner `mentions` hole = descend marked inner
      | otherwise = mark inner

isBottom :: Term -> Bool
isBottom term = case spineOf term of
  (function, []) -> function == retype [| undefined |]
  (function, _) -> function == retype [| error |]

-- Branches

-- Changes the results of a `case` or `let`.
inBranches :: (Term -> Term) -> Term -> Maybe Term
inBranches change term
  | isLocalRecursion term = Nothing
  | otherwise = case formOf term of
      Case scrutinee alternatives -> Just (caseOf scrutinee [(pattern, change body) | (pattern, body) <- alternatives])
      Let bindings body -> Just (letOf bindings (change body))
      _ -> Nothing

-- (if c then f else g) x, as if c then f x else g x.
appliedInBranches :: Term -> Maybe Term
appliedInBranches term = case spineOf term of
  (function, arguments@(_ : _)) | not (isShared function) -> inBranches (`apply` arguments) function
  _ -> Nothing

-- Changes the results all the way down. Shared work is a leaf.
atLeaves :: (Term -> Term) -> Term -> Term
atLeaves change term = maybe (change term) id (if isShared term then Nothing else inBranches (atLeaves change) term)

leavesOf :: Term -> [Term]
leavesOf term = case formOf term of
  _ | isShared term -> [term]
  Case _ alternatives -> concatMap (leavesOf . snd) alternatives
  Let _ body | not (isLocalRecursion term) -> leavesOf body
  _ -> [term]

-- Whether the term calls the function otherwise than in tail position.
callsInside :: Term -> Term -> Bool
callsInside function term =
  atLeaves (\leaf -> if headOf leaf == function then sequel else leaf) term `mentions` function

-- The items, in front of a list.
consedOnto :: [Term] -> Term -> Term
items `consedOnto` list = foldr (\item rest -> apply (retype [| (:) |]) [item, rest]) list items

-- The constructor, with a new variable for each field.
patternFor :: Term -> Term
patternFor constructor =
  apply constructor [variable (if isRecursiveField fieldMap then "x" else "a") | fieldMap <- fieldMaps constructor]

-- A pattern for each constructor of a type, with the variables of those given where they have names.
patternsFor :: Term -> [Term] -> [Term]
patternsFor constructor written = map pattern (constructorsOf constructor)
  where
    pattern each = apply each (foldr (zipWith named) (argumentsOf (patternFor each)) (fieldsOf each))
    fieldsOf each = [argumentsOf other | other <- written, headOf other == each]
    named field other = if nameOf field == "_" then other else field

-- What the alternatives give for a value whose constructor is known.
chosen :: Term -> [(Term, Term)] -> Term
chosen _ [] = caseOf sequel []
chosen value ((pattern, body) : rest)
  | isVariable pattern = apply (lambda [pattern] body) [value]
  | headOf pattern == headOf value = apply (lambda (argumentsOf pattern) body) (argumentsOf value)
  | otherwise = chosen value rest

-- Takes each `case` of a known constructor at the root.
decided :: Term -> Term
decided term
  | isBranching term && isConstructed (scrutineeOf term) || headOf term == sequel
  , Case scrutinee alternatives <- formOf term, isConstructed scrutinee
  = sharedLike term (decided (chosen scrutinee alternatives))
  | otherwise = term

-- The same, wherever the value is.
decidedOn :: Term -> Term -> Term
decidedOn value term
  | term `mentions` value && not (isAtom term) = descend (decidedOn value) (decided term)
  | otherwise = term

-- Lets

-- A function that may call itself by the variable.
recursive :: Term -> Term -> Term
recursive self function = if function `mentions` self then letOf [(self, function)] self else function

-- Splits a `let`, and puts in each local function, each value that is used once, and each that is
-- wanted. A recursive function goes in as a local recursion.
inlined :: (Term -> Bool) -> Term -> Term
inlined isWanted term
  | isBranching term, Let bindings body <- formOf term = sharedLike term (bindAll bindings body)
  | otherwise = term
  where
    bindAll bindings body = case (filter isFirst (picks bindings), filter (isLocalFunction . fst) (picks bindings)) of
      ((binding, others) : _, _) -> bind binding (bindAll others body)
      (_, (binding, others) : _) | isSmall bindings -> bindAll (map (fmap (bind binding)) others) (bind binding body)
      _ -> letOf bindings body
    isFirst ((_, value), others) = not (value `mentionsAny` concatMap (variablesOf . fst) others)
    -- To put mutually recursive functions into one another is exponential in their number.
    isSmall bindings = sum (map (sizeOf . snd) bindings) * 2 ^ min 12 (length bindings) <= 4000
    isLocalFunction (pattern, value) = isVariable pattern && isLambda value
    bind (pattern, value) body
      | not (body `mentionsAny` names) = body
      | isLocalFunction (pattern, value) && value `mentions` pattern = replace [(pattern, recursive pattern value)] body
      | value `mentionsAny` names = letOf [(pattern, value)] body
      | isVariable pattern && (isLambda value || isAtom value || isUsedOnce pattern body || isWanted value) =
          apply (lambda names body) [value]
      | isConstructed value && headOf pattern == headOf value =
          foldr bind body (zip (argumentsOf pattern) (argumentsOf value))
      | otherwise = letOf [(pattern, value)] body
      where names = variablesOf pattern

inlinedThroughout :: Term -> Term
inlinedThroughout term = if isInert term then term else inlined (const False) (descend inlinedThroughout term)
