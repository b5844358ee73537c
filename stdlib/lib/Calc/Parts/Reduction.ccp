-- The normalisation algorithm of Sheard and Fegaras: reduces, and promotes each consumer into the
-- recursion that produces its argument.
module Calc.Parts.Reduction (Policy (..), fused, fusedBy, simplified, promoted) where

import Calc.Parts.Arithmetic
import Calc.Parts.Code
import Calc.Parts.Deadlines
import Calc.Parts.Functions
import Calc.Parts.Laws
import Calc.Parts.Naming
import Calc.Parts.Program
import Calc.Parts.Promotion
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Replacements
import Calc.Parts.Solutions
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- The goal, when to give up, and the promotions under way.
data Context = Context Goal Clock [Promotion]

-- The deadline of all the work; or, inside an outermost step, of that step.
data Clock = Between Deadline | Within Deadline

-- To compare is to unfold all that does not recur, and to take only steps that are equalities.
data Goal = Fuse Policy | Compare

data Policy = Policy
  (Use -> Use -> Bool)  -- the consumers and producers to fuse
  (Maybe Int)           -- if set, a helper is unfolded only for its arguments' sake, and only so deep
  [Term -> Term]        -- the user's laws

everything :: Policy
everything = Policy (\_ _ -> True) Nothing []

fused, simplified :: Term -> Term
fused = fusedBy everything
simplified term = normal (contextFor Compare term) term

fusedBy :: Policy -> Term -> Term
fusedBy policy term = normal (contextFor (Fuse policy) term) term

contextFor :: Goal -> Term -> Context
contextFor goal term = let !deadline = deadlineFor 100000 term in Context goal (Between deadline) []

-- One promotion, at the root.
promoted :: Term -> Term
promoted term = within (contextFor (Fuse everything) term) term $ \context -> firstOf id
  [ promoteInto promote context (Consumer use consumed) producer
  | use <- recursionsUnder term, consumed@(position, _) <- consumedIn use
  , let argument = argumentAt position use, not (isShared argument), producer <- recursionsUnder argument ]

-- Each outermost step has a deadline, and is undone if it needs more. That is why normalising ends,
-- whatever the program.
within :: Context -> Term -> (Context -> Term) -> Term
within context@(Context _ (Within _) _) _ step = step context
within (Context goal (Between _) promotions) term step =
  let !deadline = deadlineFor 20000 term
      !result = step (Context goal (Within deadline) promotions)
  in if isPast deadline result then refuse "normalising % takes too long" [term] else result

isSpent :: Context -> Term -> Bool
isSpent (Context _ (Between deadline) _) = isPast deadline
isSpent (Context _ (Within deadline) _) = isPast deadline

isComparing :: Context -> Bool
isComparing (Context Compare _ _) = True
isComparing _ = False

-- Normalising

normal :: Context -> Term -> Term
normal context !term
  | isAtom term || isSpent context term = term
  | isLambda term = descend (normal context) term
  | otherwise = sharedLike term $ case attempt step term of
      Just result -> result
      Nothing -> let !inside = descend (normal context) term
                 in if inside == term then arithmetic term else try step (arithmetic inside)
  where
    step now = within context now (\limited -> byUsersLaws limited now)
    arithmetic before =
      let after = tidied before in if after == before then before else because "arithmetic" [] before after

byUsersLaws :: Context -> Term -> Term
byUsersLaws context@(Context (Fuse (Policy _ _ laws@(_ : _))) _ _) term
  | Just new <- attempt (\now -> firstOf ($ now) laws) term, new /= term = normal context new
byUsersLaws context term = reduce context term

-- Takes a step that is no gain by itself, if normalising then gains something.
speculate :: Context -> String -> Term -> Term -> Term
speculate context rule term !next
  | isComparing context = normal context next
  | otherwise = try (\_ -> changed (normal context (because rule [] term next))) term
  where changed result = if result == next then failure else result

-- The same for a step that unfolds a helper.
unfolding :: Term -> Context -> Term -> Term -> Term
unfolding name context@(Context goal clock promotions) = case goal of
  Fuse (Policy isWanted (Just depth) laws)
    | not (isStandard name) && depth == 0 -> \_ _ -> failure
    | not (isStandard name) -> step (Context (Fuse (Policy isWanted (Just (depth - 1)) laws)) clock promotions)
  _ -> step context
  where step inner = speculate inner ("the definition of " ++ nameOf name)

-- A step at the root, and all that follows from it. It fails if there is none.
reduce :: Context -> Term -> Term
reduce context@(Context _ _ promotions) term
  | isBranching term = case formOf term of
      Let _ _ | let next = inlined isWanted term, next /= term -> speculate context "the local definitions" term next
      Case scrutinee _ | isVariable scrutinee -> failure
      Case scrutinee alternatives -> reduceCase context term scrutinee alternatives
      _ | flat term /= term -> normal context (because "taking the case" [] term (flat term))
      _ -> failure
  | decided term /= term = normal context (decided term)
  | Just use <- useOf term = firstOf ($ use) [consume context, dropCopy context, unwrap context . termOf]
  | Just next <- appliedInBranches term = speculate context "applying each branch" term next
  | otherwise = (unwrap context <+ reduceOperator context) term
  where isWanted value = isComparing context || value `mentionsAny` selvesOf promotions

-- A `case` is a consumer too. It is promoted only into a recursive type, where a structure goes away.
reduceCase :: Context -> Term -> Term -> [(Term, Term)] -> Term
reduceCase context@(Context _ _ promotions) term scrutinee alternatives@((pattern, _) : _)
  | isConstructed scrutinee = normal context (because "taking the case" [] term (chosen scrutinee alternatives))
  | isConstructed pattern, isComparing context || isRecursiveType pattern || isPromoting && hasFields pattern =
      let hole = variable "x"
          function = lambda [hole] (caseOf hole alternatives)
          use = Use function (Function hole function [Structural (headOf pattern)] False) [scrutinee]
      in consumeAt context (Consumer use (0, headOf pattern))
  | otherwise = failure
  where isPromoting = not (null promotions)

-- A function that returns a function.
reduceOperator :: Context -> Term -> Term
reduceOperator context term = case spineOf term of
  (name, arguments) | Just (Function _ _ roles True) <- functionOf name, length arguments > length roles ->
    let (own, further) = splitAt (length roles) arguments
        call = apply name own
        !result = normal context call
    in if result == call then failure else normal context (apply result further)
  _ -> failure

-- Unfolds a function that does not recur, if that gains more than normalising its arguments does.
unwrap :: Context -> Term -> Term
unwrap context@(Context goal _ promotions) term = case (unwrapped term, goal) of
  (Just next, Compare) -> normal context next
  (Just next, Fuse (Policy _ depth _))
    | leadsToRecursion name && (depth == Nothing || any isProduced arguments)
        || any (isLambda . saturated) arguments || isStandard name && any isTuple arguments
        || maybe False takesApart (useOf term) ->
        let !result = unfolding name context term next
            gainsNoMore = silently (unwrapped (descend (normal context) term) == Just result)
        in if result /= term && gainsNoMore then failure else result
  _ -> failure
  where
    (name, arguments) = spineOf term
    isProduced argument = not (null (sourcesOf argument))
      || isConstructed argument && isRecursiveType argument || argument `mentionsAny` selvesOf promotions
    takesApart use = or [not (isAtom (argumentAt n use)) && hasFields constructor | (n, constructor) <- consumedIn use]

-- x ⊕ zero = x
dropCopy :: Context -> Use -> Term
dropCopy context use@(Use name _ arguments)
  | isLocalRecursion name || any isZero arguments, Just x <- copyOf use =
      normal context (because "a copy is the original" [] (termOf use) x)
  | otherwise = failure
  where isZero argument = isConstructed argument && isAtom argument

-- Consumers

consume :: Context -> Use -> Term
consume context use = firstOf id
  [ rule context (Consumer use each)
  | (rule, positions) <- [(consumeAt, strict), (consumeLazily, filter (`notElem` strict) (structuralIn use))]
  , each@(position, _) <- positions, let argument = argumentAt position use
  , isConstructed argument || isRecursive use && not (isVariable argument) ]
  where strict = consumedIn use

-- The consumer is strict, so it may go into the branches of its argument.
consumeAt :: Context -> Consumer -> Term
consumeAt context@(Context _ _ promotions) consumer@(Consumer use _)
  | isConstructed argument = unroll context use
  | isBottom argument = because "strictness" [] (termOf use) argument
  | waiting@(_ : _) <- waitingFor argument promotions = meetSelf context consumer waiting
  | isShared argument || any (isAwaited argument) promotions = failure
  | Just next <- inBranches (feed consumer) (maybe argument id (appliedInBranches argument)) =
      speculate context "strictness" (termOf use) next
  | Just call <- useOf argument, isRecursive call =
      (byLaw context consumer <+ byPromotion promote context consumer) call
  | otherwise = unwrapProducer context consumer
  where argument = consumedBy consumer

consumeLazily :: Context -> Consumer -> Term
consumeLazily context@(Context _ _ promotions) consumer@(Consumer use (_, constructor))
  | isComparing context || not (isRecursive use && isRecursiveType constructor) = failure
  | isConstructed argument = if argument `mentionsAny` selvesOf promotions then unroll context use else failure
  | waiting@(_ : _) <- waitingFor argument promotions = normal context (cancel consumer waiting)
  | isShared argument || any (isAwaited argument) promotions = failure
  | Just call <- useOf argument, isRecursive call =
      -- What is promoted lazily takes its seeds apart no more, so its producers are fused first.
      let !inner = normal context argument
      in if inner /= argument then normal context (feed consumer inner)
         else if isStream call then byPromotion promoteLazily context consumer call else failure
  | otherwise = unwrapProducer context consumer
  where argument = consumedBy consumer

unroll :: Context -> Use -> Term
unroll context use@(Use name _ _) =
  normal context (because ("the definition of " ++ titleOf name) [] (termOf use) (decided (unrolled use)))

unwrapProducer :: Context -> Consumer -> Term
unwrapProducer context consumer@(Consumer use _) = case unwrapped argument of
  Just next -> unfolding (headOf argument) context (termOf use) (feed consumer next)
  Nothing -> failure
  where argument = consumedBy consumer

-- Mutually recursive consumers take turns. One that comes back changed would do so for ever.
meetSelf :: Context -> Consumer -> [Promotion] -> Term
meetSelf context@(Context goal clock promotions) consumer@(Consumer (Use name _ _) _) waiting =
  normal context ((cancel consumer <+ firstOf distribute <+ promoteAgain) waiting)
  where
    call = consumedBy consumer
    distribute (Promotion earlier _ _) = byDistribution simplified consumer earlier
    promoteAgain (Promotion _ recursion _ : _)
      | isShared call || length waiting > 4 || name `elem` [g | Promotion (Consumer (Use g _ _) _) _ _ <- waiting] =
          failure
      | otherwise = promote (normal . Context goal clock) promotions consumer recursion (argumentsOf call)

byLaw :: Context -> Consumer -> Use -> Term
byLaw context consumer@(Consumer use@(Use name _ _) _) call@(Use producer _ _) = case replacementOf call of
  Just replacement
    | isComparing context -> normal context (byZeroArgument consumer replacement)
    -- A law computes both its operands, where the consumer might have stopped in the first.
    | isRecursive use, not (isForStrictHost name) -> normal context $ because rule [] (termOf use) $
        firstOf (\law -> law consumer replacement)
          [byOperation simplified (feedAgain consumer), byZeroArgument, byAccumulator]
  _ -> failure
  where rule = "the law of " ++ titleOf name ++ " over " ++ titleOf producer

type Theorem = Normaliser -> [Promotion] -> Consumer -> Recursion -> [Term] -> Term

byPromotion :: Theorem -> Context -> Consumer -> Use -> Term
byPromotion theorem context@(Context goal _ promotions) consumer@(Consumer use (_, constructor)) producer
  | Fuse (Policy isWanted _ _) <- goal, isWanted use producer, isRecursiveType constructor =
      normal context (unlessHopeless promotions consumer (promoteInto theorem context consumer) producer)
  | otherwise = failure

promoteInto :: Theorem -> Context -> Consumer -> Use -> Term
promoteInto theorem (Context goal clock promotions) consumer producer =
  theorem (normal . Context goal clock) promotions consumer (wholeRecursionOf producer) (seedsOf producer)
