-- Lists whose items each repeat the work for the one before.
module Calc.Parts.Scans (asScans, withOffset) where

import Calc.Parts.Accumulate
import Calc.Parts.Arithmetic
import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Loops
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Reduction
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms
import Calc.Parts.Traversals

-- map (foldl op e) (inits x) = scanl op e x
--
-- The function may do more with the result of its fold, but nothing else with the prefix.
asScans :: Term -> Term
asScans = insideOut $ \term -> case spineOf term of
  (name, [function, list]) | name `elem` itemwise, not (isShared list), Just x <- prefixesOf list ->
    let (y, r) = (variable "y", variable "r")
        body = silently (fused (apply function [y]))
    in because "the scan lemma" [] term $ case [call | call <- subterms body, y `elem` argumentsOf call] of
      [call] | not (replace [(call, r)] body `mentions` y), (op, e) <- silently (asLeftFold y call) ->
        apply name [lambda [r] (replace [(call, r)] body), apply (retype [| scanl |]) [op, e, x]]
      _ -> failure
  _ -> failure
  where itemwise = [retype [| map |], retype [| concatMap |], retype [| all |], retype [| any |]]

-- The argument of a call of inits, which is known by its equations.
prefixesOf :: Term -> Maybe Term
prefixesOf term = case useOf term of
  Just use@(Use name _ [x])
    | isRecursive use, at (retype [| [] |]) == retype [| [[]] |]
    , at ([a] `consedOnto` rest) == apply step [a, apply name [rest]] -> Just x
    where at list = decidedOn list (unrolled (withArgument 0 list use))
  _ -> Nothing
  where
    (a, rest) = (variable "a", variable "x")
    step = retype [| \b r -> [] : map (b :) r |]

-- The operator and the start of a call that is a left fold of the list, or can be made one.
asLeftFold :: Term -> Term -> (Term, Term)
asLeftFold list call =
  firstOf parts ([use | use <- recursionsUnder call, length (changingIn use) == 2] ++ accumulating)
  where
    accumulating = [loop | use <- recursionsUnder call, Just loop <- [attempt asLoop use >>= useOf]]
    parts use = case visitOf (termOf use) of
      Just (Visit traversal@(Traversal _ code _) [subject] [e])
        | subject == list, not (any (`mentions` list) [code, e])
        , ([_], [[acc]], Test _ [(_, Results [end]), (cell, next)]) <- layerOf [traversal], end == acc
        , [a, x] <- argumentsOf cell, ([rest], [new]) <- tailCall traversal (writeLayer head next)
        , rest == x, not (new `mentions` x) -> (lambda [acc, a] new, e)
      _ -> failure

--   go x k = map (k +) (f x)
--   ------------------------
--        f x = go x 0
--
-- This is for a function that adds to each item of its own result, as in map (+ 1) (depths l).
withOffset :: Use -> Term
withOffset use =
  firstOf by (distinctBy same [each | each <- subterms step, isCommutative each, Just _ <- [unitOf each]])
  where
    Recursion self step = wholeRecursionOf use
    (parameters, body) = lambdasOf step
    (go, k) = (variable "go", variable "offset")
    by operator
      | new `mentions` self || all ((== k) . last) (callsOf go new) = failure
      | otherwise = because "accumulating" [("(⊕)", operator)] (termOf use) $
          apply (recursive go (lambda (parameters ++ [k]) new)) (seedsOf use ++ maybe [] (: []) (unitOf operator))
      where
        new = shifted k body
        add offset item = tidied (apply operator [offset, item])
        shifted offset term = case spineOf term of
          _ | isShared term -> failure
            | isBottom term || term == retype [| [] |] -> term
            | Just branches <- inBranches (shifted (copied offset)) term -> branches
          (function, arguments) | function == self -> apply go (arguments ++ [offset])
          (function, [item, rest]) | function == retype [| (:) |] ->
            apply function [add (copied offset) item, shifted (copied offset) rest]
          (function, [left, right]) | function == retype [| (++) |] ->
            apply function (map (shifted (copied offset)) [left, right])
          (function, [change, list]) | function == retype [| map |], [c] <- addedBy change ->
            shifted (add offset c) list
          _ -> failure
        addedBy change = let item = variable "a" in
          [c | (each, operands) <- [spineOf (apply change [item])], same each operator
             , (first, [c]) <- picks operands, first == item, not (c `mentions` item)]
