-- More list functions. As in Prelude.List, a twin named fast'f runs in the place of f.
module Data.List
  ( -- From the Prelude
    map, (++), filter, concat, concatMap, reverse, head, tail, last, init, null, (!!)
  , foldr, foldl, foldr1, foldl1, length, sum, product, maximum, minimum
  , and, or, all, any, elem, notElem, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
    -- Building and folding
  , uncons, singleton, intersperse, intercalate, transpose, subsequences, permutations
  , foldl', foldl1', scanl', iterate', unfoldr, mapAccumL, mapAccumR
  , zip4, zip5, zip6, zip7, zipWith4, zipWith5, zipWith6, zipWith7, unzip4, unzip5, unzip6, unzip7
    -- Sublists and searches
  , inits, tails, group, groupBy, dropWhileEnd, stripPrefix
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , find, partition, elemIndex, elemIndices, findIndex, findIndices
    -- Sets and order
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , sort, sortBy, sortOn, insert, insertBy, maximumBy, minimumBy
    -- Any type of count
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

infix 5 \\

-- Building and folding

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (a : x) = Just (a, x)

singleton :: a -> [a]
singleton a = [a]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse s (a : x) = a : concatMap (\b -> [s, b]) x

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate s (a : x) = a ++ concatMap (s ++) x

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((a : x) : rows) = (a : map head full) : transpose (x : map tail full)
  where full = filter (not . null) rows

-- Both come in GHC's order, which uses up each prefix before it looks further into the list.
subsequences, permutations :: [a] -> [[a]]
subsequences list = [] : go list
  where
    go [] = []
    go (a : x) = [a] : concatMap (\y -> [y, a : y]) (go x)
permutations list = list : go [] list
  where
    go _ [] = []
    go seen (a : x) = concatMap (before a x) (permutations seen) ++ go (a : seen) x
    before _ _ [] = []
    before a x (b : y) = (a : b : y ++ x) : map (b :) (before a x y)

foldl', fast'foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl' _ e [] = e
foldl' f e (a : x) = e `seq` foldl' f (f e a) x
fast'foldl' _ e [] = e
fast'foldl' f !e (a : x) = let !r = f e a in fast'foldl' f r x

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = error "Prelude.foldl1': empty list"
foldl1' f (a : x) = foldl' f a x

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f e y = e `seq` (e : case y of { [] -> []; a : x -> scanl' f (f e a) x })

iterate' :: (a -> a) -> a -> [a]
iterate' f a = let b = f a in b `seq` (a : iterate' f b)

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f s = case f s of { Nothing -> []; Just (a, t) -> a : unfoldr f t }

mapAccumL, mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL _ s [] = (s, [])
mapAccumL f s (a : x) = let { (t, b) = f s a; (u, y) = mapAccumL f t x } in (u, b : y)
mapAccumR _ s [] = (s, [])
mapAccumR f s (a : x) = let { (t, y) = mapAccumR f s x; (u, b) = f t a } in (u, b : y)

-- Zips

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 w x y z = zipWith4 (,,,) w x y z

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 k (a : w) (b : x) (c : y) (d : z) = k a b c d : zipWith4 k w x y z
zipWith4 _ _ _ _ _ = []

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rows) = let (w, x, y, z) = unzip4 rows in (a : w, b : x, c : y, d : z)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 v w x y z = zipWith5 (,,,,) v w x y z

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 k (a : v) (b : w) (c : x) (d : y) (e : z) = k a b c d e : zipWith5 k v w x y z
zipWith5 _ _ _ _ _ _ = []

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rows) = let (v, w, x, y, z) = unzip5 rows in (a : v, b : w, c : x, d : y, e : z)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 u v w x y z = zipWith6 (,,,,,) u v w x y z

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 k (a : u) (b : v) (c : w) (d : x) (e : y) (f : z) = k a b c d e f : zipWith6 k u v w x y z
zipWith6 _ _ _ _ _ _ _ = []

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rows) = let (u, v, w, x, y, z) = unzip6 rows in (a : u, b : v, c : w, d : x, e : y, f : z)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 t u v w x y z = zipWith7 (,,,,,,) t u v w x y z

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 k (a : t) (b : u) (c : v) (d : w) (e : x) (f : y) (g : z) = k a b c d e f g : zipWith7 k t u v w x y z
zipWith7 _ _ _ _ _ _ _ _ = []

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rows) = let (t, u, v, w, x, y, z) = unzip7 rows in (a : t, b : u, c : v, d : w, e : x, f : y, g : z)

-- Sublists and searches

-- The twins yield their first element before they look at the list.
inits, fast'inits, tails, fast'tails :: [a] -> [[a]]
inits [] = [[]]
inits (a : x) = [] : map (a :) (inits x)
fast'inits x = [] : zipWith (\n _ -> take n x) [1 ..] x
tails [] = [[]]
tails (a : x) = (a : x) : tails x
fast'tails y = y : case y of { [] -> []; _ : x -> fast'tails x }

group :: Eq a => [a] -> [[a]]
group x = groupBy (==) x

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (a : x) = let (y, z) = span (same a) x in (a : y) : groupBy same z

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd p (a : x) = let y = dropWhileEnd p x in if p a && null y then [] else a : y

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] y = Just y
stripPrefix _ [] = Nothing
stripPrefix (a : x) (b : y) = if a == b then stripPrefix x y else Nothing

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (a : x) (b : y) = a == b && isPrefixOf x y
-- A cursor that starts the length of x ahead ends with y, so an infinite x does no harm.
isSuffixOf x y = ahead x y
  where
    ahead [] z = x == behind y z
    ahead _ [] = False
    ahead (_ : w) (_ : z) = ahead w z
    behind w [] = w
    behind w (_ : z) = behind (tail w) z
isInfixOf x y = any (isPrefixOf x) (tails y)
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf (a : x) (b : y) = if a == b then isSubsequenceOf x y else isSubsequenceOf (a : x) y

find :: (a -> Bool) -> [a] -> Maybe a
find _ [] = Nothing
find p (a : x)
  | p a = Just a
  | otherwise = find p x

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition p (a : x) = let (y, z) = partition p x in if p a then (a : y, z) else (y, a : z)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex a x = findIndex (a ==) x

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices a x = findIndices (a ==) x

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p x = case findIndices p x of { [] -> Nothing; n : _ -> Just n }

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p x = [n | (n, a) <- zip [0 ..] x, p a]

-- Sets and order

nub :: Eq a => [a] -> [a]
nub x = nubBy (==) x

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = go [] list
  where
    go _ [] = []
    go seen (a : x) = if any (\b -> same b a) seen then go seen x else a : go (a : seen) x

delete :: Eq a => a -> [a] -> [a]
delete b x = deleteBy (==) b x

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same b (a : x) = if same b a then x else a : deleteBy same b x

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
x \\ y = foldl (flip delete) x y
union x y = unionBy (==) x y
intersect x y = intersectBy (==) x y

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same x y = foldl (flip (deleteBy same)) x y
unionBy same x y = x ++ deleteFirstsBy same (nubBy same y) x
intersectBy _ [] _ = []
intersectBy _ _ [] = []
intersectBy same x y = filter (\a -> any (same a) y) x

sort :: Ord a => [a] -> [a]
sort x = sortBy compare x

-- The twin is a stable merge sort, from the bottom up.
sortBy, fast'sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy _ [] = []
sortBy order (a : x) = insertBy order a (sortBy order x)
fast'sortBy order list = mergeAll (map singleton list)
  where
    mergeAll [] = []
    mergeAll [x] = x
    mergeAll runs = mergeAll (mergePairs runs)
    mergePairs (x : y : runs) = let !z = merge x y in z : mergePairs runs
    mergePairs runs = runs
    merge [] y = y
    merge x [] = x
    merge x@(a : v) y@(b : w) = case order a b of { GT -> b : merge x w; _ -> a : merge v y }

-- Each key is computed once.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn f x = map snd (sortBy (\p q -> compare (fst p) (fst q)) (map (\a -> let k = f a in k `seq` (k, a)) x))

insert :: Ord a => a -> [a] -> [a]
insert b x = insertBy compare b x

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ b [] = [b]
insertBy order b (a : x) = case order b a of { GT -> a : insertBy order b x; _ -> b : a : x }

-- Of equal elements, the last is the maximum and the first is the minimum.
maximumBy, minimumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy _ [] = error "maximumBy: empty structure"
maximumBy order (a : x) = foldl' (\m b -> case order m b of { GT -> m; _ -> b }) a x
minimumBy _ [] = error "minimumBy: empty structure"
minimumBy order (a : x) = foldl' (\m b -> case order m b of { GT -> b; _ -> m }) a x

-- Any type of count

genericLength :: Num n => [a] -> n
genericLength [] = 0
genericLength (_ : x) = 1 + genericLength x

genericTake, genericDrop :: Integral n => n -> [a] -> [a]
genericTake n _ | n <= 0 = []
genericTake _ [] = []
genericTake n (a : x) = a : genericTake (n - 1) x
genericDrop n x | n <= 0 = x
genericDrop _ [] = []
genericDrop n (_ : x) = genericDrop (n - 1) x

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt n x | n <= 0 = ([], x)
genericSplitAt _ [] = ([], [])
genericSplitAt n (a : x) = let (y, z) = genericSplitAt (n - 1) x in (a : y, z)

genericIndex :: Integral n => [a] -> n -> a
genericIndex [] _ = error "List.genericIndex: index too large."
genericIndex (a : x) n
  | n == 0 = a
  | n > 0 = genericIndex x (n - 1)
  | otherwise = error "List.genericIndex: negative argument."

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate n a = genericTake n (repeat a)
