-- What a calculation's result must be like for a strict host: every argument and binding in it is evaluated,
-- so each must be work that the original did too.
module Calc.Parts.Eager (inStrictTerms, isCertainIn, outsideInUnshared, orRefused) where

import Calc.Parts.Code
import Calc.Parts.Naming
import Calc.Parts.Reasons
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- Applies a rule that is made for a lazy language. On code that has no effect and cannot fail, the order of
-- evaluation cannot be seen. The first function puts in what is known of the code's variables.
inStrictTerms :: (Term -> Term) -> (Term -> Term) -> Term -> Term
inStrictTerms inContext rule term
  | not (isPure (inContext term)) = refuse "% may have an effect, may fail, or calls an unknown function" [term]
  | isPure (inContext new) && all isEager (formsIn new) = because "a strict language" [] lazy (withNamedRecursions new)
  | otherwise = refuse "% needs laziness" [new]
  where
    lazy = rule term
    new = bound (withoutSeq lazy)

-- Only functions can be defined in terms of themselves.
isEager :: Form -> Bool
isEager (Let [(pattern, value)] _) = isLambda value || not (value `mentionsAny` variablesOf pattern)
isEager (Let bindings _) = all (isLambda . snd) bindings
isEager _ = True

withoutSeq :: Term -> Term
withoutSeq = insideOut $ \term -> case spineOf term of
  (name, _ : result : rest) | name == sequel -> apply result rest
  _ -> failure

-- Gives shared work its `let`, at a place where it is certain to be needed. It fails if there is none.
bound :: Term -> Term
bound marked
  | isAtom term = term
  | work : _ <- filter (\each -> isRepeated each && isCertainIn term each) shared =
      let !value = bound work in let !body = bound (replace [(work, t)] term) in letOf [(t, value)] body
  | any isTorn shared = refuse "% has work that only some paths need" [term]
  | otherwise = descend bound term
  where
    term = primUnshare marked
    t = variable "t"
    -- Inner work comes first, since the outer may share it with others.
    shared = [work | work <- marks, not (any (work `encloses`) marks)] ++ marks
    marks = filter isShared (drop 1 (subterms term))
    isRepeated work = not (isUsedOnce t (replace [(work, t)] term))
    isTorn work
      | isLambda term = not (isWork work)
      | otherwise = isInTwoParts (`mentions` work) (formOf term)

-- Whether a strict language evaluates the part whenever it does the term.
isCertainIn :: Term -> Term -> Bool
isCertainIn term part
  | term == part = True
  | not (term `mentions` part) = False
  | otherwise = case formOf term of
      Case scrutinee alternatives -> certain scrutinee || all (certain . snd) alternatives
      Let bindings body -> any certain (body : map snd bindings)
      Lambda _ _ -> False
      Call function (left : _) | function `elem` [retype [| (&&) |], retype [| (||) |]] -> certain left
      Call function arguments -> any certain (arguments ++ entered function (length arguments))
  where
    certain = (`isCertainIn` part)
    entered function count = case formOf function of
      Let [(_, value)] _
        | isLocalRecursion function, (parameters, body) <- lambdasOf value, length parameters <= count -> [body]
      _ -> [function | not (isAtom function)]

-- The copies of shared work must stay alike, or its effects would happen twice.
outsideInUnshared :: (Term -> Term) -> Term -> Term
outsideInUnshared rule term
  | isAtom term || isShared term = term
  | otherwise = maybe (descend (outsideInUnshared rule) term) id (attempt rule term)

orRefused :: (Term -> Term) -> Term -> Term
orRefused rule term = let !new = rule term in
  if new == term then refuse "no part of % is known to be pure and total, and gains by this" [term] else new
