-- Strategies: where in a piece of code a rule is applied, and how often.
module Calc.Parts.Strategies where

import Calc.Parts.Code
import Calc.Parts.Solutions
import Prelude.Search

-- The children of a Binder are those of a lambda, let or case, under its binders.
data View = Leaf | Application Term Term | Binder [Term]

foreign import primitive primView :: Term -> View
foreign import primitive primIsLambda :: Term -> Bool
foreign import primitive primReapply :: Term -> Term -> Term -> Term
foreign import primitive primRebuild :: Term -> [Term] -> [Term] -> Term

-- What subterms became, so that a shared one is visited once. A result is remembered only if no
-- choice was made on the way to it, which the generation tells.
data Memo

foreign import primitive primNewMemo :: Term -> Memo
foreign import primitive primRecall :: Memo -> Term -> [Term]
foreign import primitive primGeneration :: Term -> Int
foreign import primitive primRemember :: Memo -> Int -> Term -> Term -> Term

somewhere, topDown, bottomUp, innermost, outermost :: (Code a -> Code a) -> Code b -> Code b
-- Applies the rule at one subterm. Each place where it applies gives a solution.
somewhere = strategy "somewhere" (\rule memo -> anyOf . rewrites rule memo)
-- Applies the rule at every subterm, from the root down. It fails if the rule fails anywhere; see try.
topDown = strategy "topDown" (\rule memo -> let visit = remembered memo (inside visit . rule) in visit)
-- Applies the rule at every subterm, from the leaves up. It fails if the rule fails anywhere; see try.
bottomUp = strategy "bottomUp" (\rule memo -> let visit = remembered memo (\code -> rule $! inside visit code) in visit)
-- Rewrites until the rule applies nowhere, the leftmost innermost subterm first. It has one solution.
innermost = strategy "innermost" normalForm
-- Rewrites until the rule applies nowhere, the leftmost outermost subterm first. It has one solution.
outermost = strategy "outermost" (\rule memo -> untilNone (rewrites rule memo))

strategy :: String -> ((Term -> Term) -> Memo -> Term -> Term) -> (Code a -> Code a) -> Code b -> Code b
strategy name walk rule !code =
  let !memo = primNewMemo (retype code)
  in retype (inSteps name (retype code) (walk (primRetype rule) memo (retype code)))

remembered :: Memo -> (Term -> Term) -> Term -> Term
remembered memo change code = case primRecall memo code of
  known : _ -> known
  [] -> primRemember memo (primGeneration code) code (change code)

-- Changes each child, from the left.
inside :: (Term -> Term) -> Term -> Term
inside change code = case primView code of
  Leaf -> code
  Application function argument -> primReapply code (change function) (change argument)
  Binder children -> primRebuild code children (strictMap change children)

strictMap :: (a -> b) -> [a] -> [b]
strictMap _ [] = []
strictMap f (a : x) = let !b = f a in let !y = strictMap f x in b : y

normalForm :: (Term -> Term) -> Memo -> Term -> Term
normalForm rule memo code = case primRecall memo code of
  known : _ -> known
  [] -> primRemember memo (primGeneration code) code $ case primView code of
    Leaf -> atRoot rule memo code
    Binder children -> atRoot rule memo $! primRebuild code children (strictMap (normalForm rule memo) children)
    Application function argument ->
      let !new = normalForm rule memo function in
      let !whole = primReapply code new (normalForm rule memo argument) in
      -- A function that has become a lambda takes its argument, which may make new redexes inside.
      if primIsLambda new then normalForm rule memo whole else atRoot rule memo whole

-- The children are normal already.
atRoot :: (Term -> Term) -> Memo -> Term -> Term
atRoot rule memo code = case primSearch rule code of
  Exhausted -> primRemember memo (primGeneration code) code code
  Last new -> normalForm rule memo new
  Found new _ -> normalForm rule memo new

untilNone :: (a -> [a]) -> a -> a
untilNone next a = case next a of
  [] -> a
  b : _ -> untilNone next b

-- Each single rewrite, from the outside and the left. The memo holds the subterms that have none.
rewrites :: (Term -> Term) -> Memo -> Term -> [Term]
rewrites rule memo code = case primRecall memo code of
  _ : _ -> []
  [] -> let !since = primGeneration code in case found of
    [] -> primRemember memo since code code `seq` []
    some -> some
  where
    found = case primSearch rule code of
      Exhausted -> rewritesBelow rule memo code
      step -> listed step ++ rewritesBelow rule memo code

rewritesBelow :: (Term -> Term) -> Memo -> Term -> [Term]
rewritesBelow rule memo code = case primView code of
  Leaf -> []
  Application function argument ->
    let inArgument = map (primReapply code function) (rewrites rule memo argument)
    in case rewrites rule memo function of
         [] -> inArgument
         some -> map (\new -> primReapply code new argument) some ++ inArgument
  Binder children -> map (primRebuild code children . strictMap id) (inOne children)
  where
    inOne [] = []
    inOne (child : rest) = map (: rest) (rewrites rule memo child) ++ map (child :) (inOne rest)
