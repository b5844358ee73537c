-- Traversals of one structure, side by side.
module Calc.Parts.Traversals where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Recursions
import Calc.Parts.Strictness
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- A recursive function at its static arguments: its name; its code, as a function of its subjects and
-- then its other changing arguments; and how many subjects it has. The subject of a structural
-- recursion is the structure, and those of any other are all its changing arguments.
data Traversal = Traversal Term Term Int

instance Eq Traversal where
  Traversal _ one _ == Traversal _ other _ = same one other

namesOf :: [Traversal] -> [Term]
namesOf traversals = [name | Traversal name _ _ <- traversals]

-- A traversal, with its subjects and its other arguments.
data Visit = Visit Traversal [Term] [Term]

visitOf :: Term -> Maybe Visit
visitOf term = case useOf term of
  Just use@(Use name (Function _ _ roles _) _) | isRecursive use, not (null (changingIn use)) ->
    let subjects = maybe (changingIn use) (\(position, _) -> [position]) (onlyOf (consumedIn use))
        others = filter (`notElem` subjects) (changingIn use ++ [length roles - 1 | endsInTail])
        -- An accumulator that is only put at the end looks static, as in go (a : x) y = f a (go x y).
        endsInTail = isLocalRecursion name && or [once | Static once <- [last roles]]
        (parameters, general) = generalised (subjects ++ others) use
        traversal = Traversal name (lambda parameters (termOf general)) (length subjects)
    in Just (Visit traversal (map (`argumentAt` use) subjects) (map (`argumentAt` use) others))
  _ -> Nothing

-- Those whose traversal and subjects mention no binder of the term.
visitsIn :: Term -> [Visit]
visitsIn term =
  [ visit | Call name arguments@(_ : _) <- formsIn term, Just (Function _ _ roles True) <- [functionOf name]
  , Just visit@(Visit (Traversal _ code _) subjects _) <- [visitOf (apply name (take (length roles) arguments))]
  , all (`isClosedIn` term) (code : subjects) ]

subjectsOf :: [Visit] -> [[Term]]
subjectsOf visits = distinctBy (==) [subjects | Visit _ subjects _ <- visits]

traversalsOn :: [Term] -> [Visit] -> [Traversal]
traversalsOn subjects visits = distinctBy (==) [traversal | Visit traversal own _ <- visits, own == subjects]

-- Changes the visits for which there is a change, from the outside. Shared work that one of the
-- traversals holds stays as it is, so that its copies remain one.
atVisits :: [Traversal] -> (Visit -> Maybe Term) -> Term -> Term
atVisits traversals change = visit
  where
    visit term = case spineOf term of
      _ | isAtom term || isShared term && or [code `mentions` term | Traversal _ code _ <- traversals] -> term
      (name, arguments)
        | Just (Function _ _ roles True) <- functionOf name, (own, further) <- splitAt (length roles) arguments
        , Just (Visit traversal subjects others) <- visitOf (apply name own)
        , Just new <- change (Visit traversal subjects (map visit others))
        -> sharedLike term (apply new (map visit further))
      _ -> descend visit term

-- The traversals of the subjects, but for those that are only part of another.
outermostOn :: [Term] -> Term -> [Traversal]
outermostOn subjects term = [traversal | (traversal, mark) <- marks, marked `mentions` mark]
  where
    marks = [(traversal, variable "_") | traversal <- traversalsOn subjects (visitsIn term)]
    marked = atVisits (map fst marks) markOf term
    markOf (Visit traversal own others)
      | own == subjects = fmap (`apply` others) (lookup traversal marks)
      | otherwise = Nothing

-- One step of several traversals: the tests that they all make, and then what each does.
data Layer a = Test Term [(Term, Layer a)] | Results a

-- The variables for the subjects, those for each traversal's other arguments, and the layer.
layerOf :: [Traversal] -> ([Term], [[Term]], Layer [Term])
layerOf traversals@(Traversal _ first count : _) =
  (subjects, others, merged True (concat others) (zipWith body traversals others))
  where
    subjects = take count (fst (lambdasOf first))
    others = [drop count (fst (lambdasOf code)) | Traversal _ code _ <- traversals]
    body (Traversal _ code _) own = let call = apply code (subjects ++ own) in maybe call unrolled (useOf call)

-- Traversals go together if they start with the same test.
goTogether :: Traversal -> Traversal -> Bool
goTogether one@(Traversal _ _ count) other@(Traversal _ _ also) = count == also && case layerOf [one, other] of
  (_, _, Test _ _) -> True
  _ -> False

-- A test is taken out only if each body is strict in it, so nothing is evaluated that was not before.
-- Tests after the first must not hide what is to be tupled.
merged :: Bool -> [Term] -> [Term] -> Layer [Term]
merged isFirst others written = case common of
  (scrutinee, outcomes) : _ -> Test scrutinee [(pattern, merged False others rest) | (pattern, rest) <- outcomes]
  [] -> Results written
  where
    common = [ (scrutinee, outcomes) | (scrutinee, first : _) <- tests, isCommon scrutinee first
             , let outcomes = outcomesOf scrutinee first, isFirst || hidesNothing scrutinee outcomes ]
    bodies = map withoutLets written
    withoutLets body = let next = inlined (const True) body in if next == body then body else withoutLets next
    tests = concatMap testsOf bodies
    testsOf body = case formOf body of
      Case _ [(pattern, rest)] | isVariable pattern -> testsOf rest
      Case scrutinee alternatives -> [(scrutinee, map fst alternatives)]
      _ -> []
    patternsOn scrutinee = [pattern | (other, patterns) <- tests, other == scrutinee, pattern <- patterns]
    isCommon scrutinee first =
      not (scrutinee `mentionsAny` others || isConstructed scrutinee) && all (isStrictIn scrutinee) bodies
        && all ((== constructorsOf first) . constructorsOf) (filter (not . isVariable) (patternsOn scrutinee))
    outcomesOf scrutinee first
      | isLiteral first =
          let other = variableLike scrutinee
          in [ (first, map (ifEqual scrutinee first) bodies)
             , (other, map (replace [(scrutinee, other)] . unlessEqual scrutinee first) bodies) ]
      | otherwise = [ (pattern, map (decidedOn pattern . replace [(scrutinee, pattern)]) bodies)
                    | pattern <- patternsFor first (patternsOn scrutinee) ]
    hidesNothing scrutinee outcomes = not (any leadsToRecursion (subterms scrutinee))
      && not (or [body `mentions` pattern | (pattern, rest) <- outcomes, not (isAtom pattern), body <- rest])

ifEqual, unlessEqual :: Term -> Term -> Term -> Term
ifEqual scrutinee literal = afterLiteral scrutinee literal const
unlessEqual scrutinee literal = afterLiteral scrutinee literal $ \_ rest -> case rest of
  (pattern, body) : _ | isVariable pattern -> apply (lambda [pattern] body) [copied scrutinee]
  _ -> caseOf (copied scrutinee) rest

afterLiteral :: Term -> Term -> (Term -> [(Term, Term)] -> Term) -> Term -> Term
afterLiteral scrutinee literal continue body = case formOf body of
  Case tested [(pattern, rest)] | isVariable pattern ->
    caseOf tested [(pattern, afterLiteral scrutinee literal continue rest)]
  Case tested ((pattern, equal) : rest) | tested == scrutinee && pattern == literal -> continue equal rest
  _ -> body

resultsOf :: Layer a -> [a]
resultsOf (Results results) = [results]
resultsOf (Test _ alternatives) = concatMap (resultsOf . snd) alternatives

changeResults :: (a -> b) -> Layer a -> Layer b
changeResults change (Results results) = Results (change results)
changeResults change (Test scrutinee alternatives) = Test scrutinee (map (fmap (changeResults change)) alternatives)

writeLayer :: (a -> Term) -> Layer a -> Term
writeLayer write (Results results) = write results
writeLayer write (Test scrutinee alternatives) = caseOf scrutinee (map (fmap (writeLayer write)) alternatives)
