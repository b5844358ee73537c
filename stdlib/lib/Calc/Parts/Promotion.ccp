-- The normalisation algorithm of Sheard and Fegaras: reduces, and promotes each consumer into the
-- recursion that produces its argument.
module Calc.Parts.Promotion (fused, fusedWhere, simplified, promoted) where

import Calc.Parts.Arithmetic
import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Laws
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Replacements
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

foreign import primitive primTick :: Term -> Int

-- The goal, the tick at which to give up, and the promotions under way, innermost first.
data Context = Context Goal Int [Promotion]

data Goal
  = Fuse (Use -> Use -> Bool)  -- the consumers and producers that pass this test
  | Compare                    -- unfold all that does not recur, and take only steps that are equalities

-- A consumer, a producer, and the variable for what they become.
data Promotion = Promotion Consumer Recursion Term

fused, simplified :: Term -> Term
fused = fusedWhere anyPair
simplified = normal (Context Compare maxBound [])

fusedWhere :: (Use -> Use -> Bool) -> Term -> Term
fusedWhere isWanted = normal (Context (Fuse isWanted) maxBound [])

anyPair :: Use -> Use -> Bool
anyPair _ _ = True

-- One promotion, at the root.
promoted :: Term -> Term
promoted term = within (Context (Fuse anyPair) maxBound []) term $ \context -> firstOf id
  [ promoteInto context consumer producer
  | Just use <- map useOf (unwrappings term), isRecursive use, consumed@(position, _) <- consumedIn use
  , let consumer = Consumer use consumed, not (isShared (argumentAt position use))
  , Just producer <- map useOf (unwrappings (argumentAt position use)), isRecursive producer ]

-- Limits. Each outermost step may take only so many terms apart, and is undone if it needs more. That is
-- why normalising ends, whatever the program.

within :: Context -> Term -> (Context -> Term) -> Term
within context@(Context goal deadline promotions) term step
  | deadline < maxBound = step context
  | otherwise = let !limited = Context goal (primTick term + 20000 + 200 * sizeOf term) promotions
                    !result = step $! limited
                in if isSpent limited term then refuse "normalising % takes too long" [term] else result

isSpent :: Context -> Term -> Bool
isSpent (Context _ deadline _) term = primTick term > deadline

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
      Nothing -> let !inside = descend (normal context) term in if inside == term then arithmetic term else try step (arithmetic inside)
  where
    step now = within context now (`reduce` now)
    arithmetic before = let after = tidied before in if after == before then before else because "arithmetic" [] before after

-- Takes a step that is no gain by itself, if normalising then gains something.
speculate :: Context -> String -> Term -> Term -> Term
speculate context rule term !next
  | isComparing context = normal context next
  | otherwise = try (\_ -> let result = normal context (because rule [] term next) in if result == next then failure else result) term

-- A step at the root, and all that follows from it. It fails if there is none.
reduce :: Context -> Term -> Term
reduce context@(Context _ _ promotions) term
  | isBranching term = case formOf term of
      Let _ _ | let next = inlined isWanted term, next /= term -> speculate context "the local definitions" term next
      _ | all isVariable (componentsOf (scrutineeOf term)) -> failure
      Case scrutinee alternatives -> reduceCase context term scrutinee alternatives
      _ | flat term /= term -> normal context (because "taking the case" [] term (flat term))
      _ -> failure
  | decided term /= term = normal context (decided term)
  | Just use <- useOf term = firstOf ($ use) [consume context, dropCopy context, unwrap context . termOf]
  | (function, arguments@(_ : _)) <- spineOf term, not (isShared function), Just next <- inBranches (`apply` arguments) function =
      speculate context "applying each branch" term next
  | otherwise = (unwrap context <+ reduceOperator context) term
  where
    isWanted value = isComparing context || value `mentionsAny` [self | Promotion _ (Recursion self _) _ <- promotions]
    componentsOf value = if isConstructed value && null (drop 1 (constructorsOf value)) && sizeOf value > 1 && isNested then argumentsOf value else [value]
    isNested = case formOf term of { Case scrutinee _ -> not (isConstructed scrutinee) && isVariable scrutinee; _ -> False }

-- A `case` is a consumer too. It is promoted only into a recursive type, where a structure goes away.
reduceCase :: Context -> Term -> Term -> [(Term, Term)] -> Term
reduceCase context@(Context _ _ promotions) term scrutinee alternatives@((pattern, _) : _)
  | isConstructed scrutinee = normal context (because "taking the case" [] term (chosen scrutinee alternatives))
  | isConstructed pattern && (isComparing context || isRecursiveType pattern || not (null promotions) && hasFields) =
      let hole = variable "x"
          function = lambda [hole] (caseOf hole alternatives)
          use = Use function (Function hole function [Structural (headOf pattern)] False) [scrutinee]
      in consumeAt context (Consumer use (0, headOf pattern))
  | otherwise = failure
  where hasFields = not (all (null . fieldMaps) (constructorsOf pattern))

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
unwrap context term = case unwrapped term of
  Just next
    | isComparing context -> normal context next
    | leadsToRecursion name || any isOperator arguments || maybe False takesApart (useOf term) ->
        let !result = speculate context ("the definition of " ++ nameOf name) term next
        in if result /= term && silently (unwrapped (descend (normal context) term) == Just result) then failure else result
  _ -> failure
  where
    (name, arguments) = spineOf term
    isOperator argument = isLambda (saturated argument)
    takesApart use = or [not (isAtom (argumentAt position use)) && any (not . null . fieldMaps) (constructorsOf constructor) | (position, constructor) <- consumedIn use]

-- x ⊕ zero = x
dropCopy :: Context -> Use -> Term
dropCopy context use@(Use name _ arguments)
  | isLocalRecursion name || any (\argument -> isConstructed argument && isAtom argument) arguments, Just x <- copyOf use =
      normal context (because "a copy is the original" [] (termOf use) x)
  | otherwise = failure

consume :: Context -> Use -> Term
consume context use = firstOf (consumeAt context . Consumer use) (filter isWorthTrying (consumedIn use))
  where
    isWorthTrying (position, _) =
      let argument = argumentAt position use in isConstructed argument || isRecursive use && not (isVariable argument)

-- The consumer is strict, so it may go into the branches of its argument.
consumeAt :: Context -> Consumer -> Term
consumeAt context@(Context goal _ promotions) consumer@(Consumer use@(Use name _ _) (position, _))
  | isConstructed argument = normal context (because ("the definition of " ++ nameOf name) [] term (decided (unrolled use)))
  | isBottom argument = because "strictness" [] term argument
  | under@(Promotion _ recursion _ : _) <- [each | each@(Promotion _ (Recursion self _) _) <- promotions, self == producer] =
      (firstOf (cancel context consumer (length under)) <+ promoteAgain recursion) under
  | isShared argument || any (isAwaited argument) promotions = failure
  | Just next <- inBranches (feed consumer) argument = speculate context "strictness" term next
  | Just next <- unwrapped argument = speculate context ("the definition of " ++ nameOf producer) term (feed consumer next)
  | Just call <- useOf argument = (byLaw <+ byPromotion) call
  | otherwise = failure
  where
    (term, argument) = (termOf use, argumentAt position use)
    (producer, seeds) = spineOf argument
    byLaw call = case (goal, replacementOf call) of
      (Compare, Just replacement) -> normal context (byZeroArgument consumer replacement)
      (_, Just replacement) | isRecursive use -> normal context $ because ("the law of " ++ nameOf name ++ " over " ++ nameOf producer) [] term $
        (byOperation simplified (feedAgain consumer) consumer <+ byZeroArgument consumer <+ byAccumulator consumer) replacement
      _ -> failure
    byPromotion call
      | Fuse isWanted <- goal, isWanted use call, isRecursiveType (snd consumed) =
          normal context (unlessHopeless call (promoteInto context consumer) call)
      | otherwise = failure
    Consumer _ consumed = consumer
    -- A pair that has failed once is not tried again, unless it is part of a promotion under way.
    unlessHopeless call rule
      | pair `mentionsAny` concat [[self, go] | Promotion _ (Recursion self _) go <- promotions] = rule
      | isRemembered 5 key = \_ -> failure
      | otherwise = rule <+ \_ -> remembering 5 key failure
      where
        pair = feed (Consumer (snd (generalised (othersOf consumer) use)) consumed) (termOf (snd (generalised (changingIn call) call)))
        key = lambda (variablesOf pair) pair
    -- Mutually recursive consumers take turns. One that comes back changed would do so for ever.
    promoteAgain recursion under
      | isShared argument || length under > 4 || or [other == name | Promotion (Consumer (Use other _ _) _) _ _ <- under] = failure
      | otherwise = normal context (promote context consumer recursion seeds)

promoteInto :: Context -> Consumer -> Use -> Term
promoteInto context consumer producer =
  promote context consumer (recursionOf (changingIn producer) producer) (map (`argumentAt` producer) (changingIn producer))

--   g (step self) = step' (g . self)        g is strict
--   ---------------------------------------------------
--                g . fix step = fix step'
--
-- To find step', normalise the left side, and cancel each g that meets a self. The promotion fails if
-- a self is left over.
promote :: Context -> Consumer -> Recursion -> [Term] -> Term
promote (Context goal deadline promotions) consumer@(Consumer use consumed) recursion@(Recursion self step) seeds
  | length promotions > 8 || null seeds = refuse "the promotion of % does not end" [g]
  | isFirst && not (atLeaves (\leaf -> if headOf leaf == self then go else leaf) body `mentions` self) =
      refuse "% builds nothing around its recursive calls" [argumentAt (fst consumed) use]
  | otherwise = because "promotion" [("g", g), ("self", producer)] (termOf use) $
      let !new = normal (Context goal deadline (Promotion consumer recursion go : promotions)) (atLeaves (feed (Consumer general consumed)) body)
      in if new `mentions` self
           then refuse "% does not meet every recursive call in %" [g, new]
           else apply (recursive go (lambda (parameters ++ extra) new)) (seeds ++ map (`argumentAt` use) others)
  where
    go = variable "go"
    producer = lambda parameters (replace (zip seeds parameters) (argumentAt (fst consumed) use))
    (parameters, body) = lambdasOf step
    others = othersOf consumer
    (extra, general) = generalised others use
    g = let x = variable "x" in lambda [x] (feed consumer x)
    isFirst = not (body `mentionsAny` [other | Promotion _ (Recursion other _) _ <- promotions])

othersOf :: Consumer -> [Int]
othersOf (Consumer use (position, _)) = filter (/= position) (changingIn use)

-- g (self x) = go x. If self x is shared, all its uses must become the same call.
cancel :: Context -> Consumer -> Int -> Promotion -> Term
cancel context consumer@(Consumer use (position, _)) rivals (Promotion earlier _ go)
  | isSameConsumer consumer earlier && (not (isShared argument) || null others && rivals == 1) =
      normal context $ because "cancelling" [] (termOf use) $
        sharedLike argument (apply go (argumentsOf argument ++ map (`argumentAt` use) others))
  | otherwise = failure
  where
    (argument, others) = (argumentAt position use, othersOf consumer)

isSameConsumer :: Consumer -> Consumer -> Bool
isSameConsumer (Consumer one (position, _)) (Consumer other (also, _)) = position == also && and (zipWith same (fixedIn one) (fixedIn other))
  where fixedIn use@(Use name _ arguments) = name : [each | (n, each) <- zip [0 ..] arguments, n `notElem` changingIn use]

-- Whether the term is a g on its way to a self, which no other consumer should disturb.
isAwaited :: Term -> Promotion -> Bool
isAwaited term (Promotion earlier@(Consumer _ consumed) (Recursion self _) _) = case useOf term of
  Just use -> isSameConsumer (Consumer use consumed) earlier && argumentAt (fst consumed) use `mentions` self
  Nothing -> False
