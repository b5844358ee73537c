-- Strategies: where in a piece of code a rule is applied, and how often.
module Calc.Parts.Strategies where

import Calc.Parts.Code
import Calc.Parts.Solutions
import Prelude.Search

-- The children of a Binder are those of a lambda, let or case, under its binders.
data View = Leaf | Application Term Term | Binder [Term]

foreign import primitive primView :: Term -> View
foreign import primitive primReapply :: Term -> Term -> Term -> Term
foreign import primitive primRebuild :: Term -> [Term] -> [Term] -> Term

-- What subterms became, so that a shared one is visited once. A result is remembered only if no
-- choice was made on the way to it, which the generation tells.
data Memo

foreign import primitive primNewMemo :: Term -> Memo
foreign import primitive primRecall :: Memo -> Term -> [Term]
foreign import primitive primGeneration :: Term -> Int
foreign import primitive primRemember :: Memo -> Int -> Term -> Term -> Term

-- A tour walks through code, and stops where the rule may apply. Its path leads from the root to there.
data Tour = Finished Term | Stopped Term Path
data Path = AtRoot

foreign import primitive primNormalise :: (Term -> Term) -> Memo -> Path -> Term -> Tour
foreign import primitive primNormaliseOn :: (Term -> Term) -> Memo -> Path -> Term -> Tour
foreign import primitive primSeek :: (Term -> Term) -> Memo -> Path -> Term -> Tour
foreign import primitive primSeekOn :: (Term -> Term) -> Memo -> Path -> Term -> Tour
foreign import primitive primSeekOnFromHit :: (Term -> Term) -> Memo -> Path -> Term -> Tour
foreign import primitive primPlug :: Path -> Term -> Term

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
normalForm rule memo code = let !tour = primNormalise rule memo AtRoot code in normalised rule memo tour

-- The tour stops at code whose children are normal.
normalised :: (Term -> Term) -> Memo -> Tour -> Term
normalised _ _ (Finished code) = code
normalised rule memo (Stopped code path) =
  let !tour = case primSearch rule code of
        Exhausted -> primNormaliseOn rule memo path code
        Last new -> primNormalise rule memo path new
        Found new _ -> primNormalise rule memo path new
  in normalised rule memo tour

untilNone :: (a -> [a]) -> a -> a
untilNone next a = case next a of
  [] -> a
  b : _ -> untilNone next b

-- Each single rewrite, from the outside and the left. The memo holds the subterms that have none.
rewrites :: (Term -> Term) -> Memo -> Term -> [Term]
rewrites rule memo code = let !tour = primSeek rule memo AtRoot code in rewritesFrom rule memo tour

rewritesFrom :: (Term -> Term) -> Memo -> Tour -> [Term]
rewritesFrom _ _ (Finished _) = []
rewritesFrom rule memo (Stopped code path) = case primSearch rule code of
  Exhausted -> let !tour = primSeekOn rule memo path code in rewritesFrom rule memo tour
  step -> map (primPlug path) (listed step) ++ rewritesFrom rule memo (primSeekOnFromHit rule memo path code)
