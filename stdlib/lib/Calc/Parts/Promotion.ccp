-- The promotion theorem, and what the normaliser must know of the promotions under way.
module Calc.Parts.Promotion where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Laws
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- A consumer, a producer, and the variable for what they become.
data Promotion = Promotion Consumer Recursion Term

-- Normalises a term, with these promotions under way, innermost first.
type Normaliser = [Promotion] -> Term -> Term

selvesOf :: [Promotion] -> [Term]
selvesOf promotions = [self | Promotion _ (Recursion self _) _ <- promotions]

-- Those that wait for the term, which is a recursive call of their producer.
waitingFor :: Term -> [Promotion] -> [Promotion]
waitingFor term promotions = [each | each@(Promotion _ (Recursion self _) _) <- promotions, self == headOf term]

--   g (step self) = step' (g . self)        g is strict
--   ---------------------------------------------------
--                g . fix step = fix step'
--
-- To find step', normalise the left side, and cancel each g that meets a self. The promotion fails if
-- a self is left over.
promote :: Normaliser -> [Promotion] -> Consumer -> Recursion -> [Term] -> Term
promote normal promotions consumer recursion@(Recursion self step)
  | isFirst && not (callsInside self body) =
      \_ -> refuse "% builds nothing around its recursive calls" [consumedBy consumer]
  | otherwise = solve normal promotions consumer recursion (\g _ -> atLeaves (feed g) . apply step)
  where
    body = snd (lambdasOf step)
    isFirst = not (body `mentionsAny` selvesOf promotions)

-- A consumer that is not strict, such as take n, takes the first step. The `case` in it is strict,
-- and is promoted in its turn.
promoteLazily :: Normaliser -> [Promotion] -> Consumer -> Recursion -> [Term] -> Term
promoteLazily normal promotions consumer recursion = solve normal promotions consumer recursion firstStep
  where firstStep (Consumer use (position, _)) self seeds = unrolled (withArgument position (apply self seeds) use)

-- Defines go as g . self, by normalising what the function makes of the consumer, self and the seeds.
solve :: Normaliser -> [Promotion] -> Consumer -> Recursion -> (Consumer -> Term -> [Term] -> Term) -> [Term] -> Term
solve normal promotions consumer@(Consumer use consumed) recursion@(Recursion self step) leftSide seeds
  | length promotions > 8 || null seeds = refuse "the promotion of % does not end" [g]
  | otherwise = because "promotion" [("g", g), ("self", producer)] (termOf use) $
      let !new = normal (Promotion consumer recursion go : promotions) (leftSide general self parameters)
      in if new `mentions` self
           then refuse "% does not meet every recursive call in %" [g, new]
           else apply (recursive go (lambda (parameters ++ extra) new)) (seeds ++ accumulatorsOf consumer)
  where
    go = variable "go"
    parameters = fst (lambdasOf step)
    (extra, general) = fmap (`Consumer` consumed) (generalised (othersOf consumer) use)
    producer = lambda parameters (replace (zip seeds parameters) (consumedBy consumer))
    g = let x = variable "x" in lambda [x] (feed consumer x)

-- g (self x) = go x. If self x is shared, all its uses must become the same call.
cancel :: Consumer -> [Promotion] -> Term
cancel consumer@(Consumer use _) waiting =
  case [go | Promotion earlier _ go <- waiting, isSameConsumer consumer earlier] of
    go : _ | not (isShared call) || null accumulators && length waiting == 1 ->
      because "cancelling" [] (termOf use) (sharedLike call (apply go (argumentsOf call ++ accumulators)))
    _ -> failure
  where (call, accumulators) = (consumedBy consumer, accumulatorsOf consumer)

-- The positions of its other changing arguments, and those arguments.
othersOf :: Consumer -> [Int]
othersOf (Consumer use (position, _)) = filter (/= position) (changingIn use)

accumulatorsOf :: Consumer -> [Term]
accumulatorsOf consumer@(Consumer use _) = map (`argumentAt` use) (othersOf consumer)

isSameConsumer :: Consumer -> Consumer -> Bool
isSameConsumer (Consumer one (position, _)) (Consumer other (also, _)) =
  position == also && and (zipWith same (fixedIn one) (fixedIn other))
  where fixedIn use@(Use name _ arguments) = name : [a | (n, a) <- zip [0 ..] arguments, n `notElem` changingIn use]

-- Whether the term is a g on its way to a self, which no other consumer should disturb.
isAwaited :: Term -> Promotion -> Bool
isAwaited term (Promotion earlier@(Consumer _ consumed) (Recursion self _) _) = case useOf term of
  Just use -> isSameConsumer (Consumer use consumed) earlier && argumentAt (fst consumed) use `mentions` self
  Nothing -> False

-- A pair that has failed once is not tried again, unless it is part of a promotion under way.
unlessHopeless :: [Promotion] -> Consumer -> (Use -> Term) -> Use -> Term
unlessHopeless promotions consumer@(Consumer use consumed) rule producer
  | pair `mentionsAny` concat [[self, go] | Promotion _ (Recursion self _) go <- promotions] = rule producer
  | isRemembered Hopeless key = failure
  | otherwise = (rule <+ \_ -> remembering Hopeless key failure) producer
  where
    general positions = snd . generalised positions
    pair = feed (Consumer (general (othersOf consumer) use) consumed) (termOf (general (changingIn producer) producer))
    key = lambda (variablesOf pair) pair
