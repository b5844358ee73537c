import Data.List (unfoldr, sort, partition, delete)

isort, qsort, msort, ssort, bubble, heapsort :: Ord a => [a] -> [a]
isort = foldr ins []
  where ins x [] = [x]
        ins x (y:ys) | x <= y = x : y : ys
                     | otherwise = y : ins x ys

qsort [] = []
qsort (p:xs) = qsort [x | x <- xs, x < p] ++ [p] ++ qsort [x | x <- xs, x >= p]

msort xs | length xs < 2 = xs
         | otherwise = merge (msort (take half xs)) (msort (drop half xs))
  where half = length xs `div` 2
        merge [] bs = bs
        merge as [] = as
        merge (a:as) (b:bs) = if a <= b then a : merge as (b:bs) else b : merge (a:as) bs

ssort [] = []
ssort xs = minimum xs : ssort (delete (minimum xs) xs)

bubble xs = iterate pass xs !! length xs
  where pass (a:b:r) = min a b : pass (max a b : r)
        pass r = r

data Heap a = Nil | Heap Int a (Heap a) (Heap a)

rank Nil = 0
rank (Heap r _ _ _) = r

meld :: Ord a => Heap a -> Heap a -> Heap a
meld Nil h = h
meld h Nil = h
meld g@(Heap _ x a b) h@(Heap _ y _ _)
  | x > y = meld h g
  | rank a >= rank c = Heap (rank c + 1) x a c
  | otherwise = Heap (rank a + 1) x c a
  where c = meld b h

heapsort = unfoldr pop . foldr (\x -> meld (Heap 1 x Nil Nil)) Nil
  where pop Nil = Nothing
        pop (Heap _ x a b) = Just (x, meld a b)

radix :: [Int] -> [Int]
radix xs = foldl (\ys b -> uncurry (++) (partition (even . (`div` b)) ys)) xs (takeWhile (<= maximum xs) (iterate (*2) 1))

inversions :: [Int] -> Int
inversions [] = 0
inversions (x:xs) = length (filter (< x) xs) + inversions xs

main = do
  let xs = take 300 (iterate (\n -> (n * 421 + 17) `mod` 1009) 5)
  print [f xs == sort xs | f <- [isort, qsort, msort, ssort, bubble, heapsort, radix]]
  print (take 15 (qsort xs), inversions xs)
  print (heapsort "leftist heaps", msort [(2, 'b'), (1, 'z'), (2, 'a')], isort [Just 2.5, Nothing, Just (-1)])
