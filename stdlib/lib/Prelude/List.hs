-- Lists.
--
-- Calculations unfold these equations and print what comes out, so they are structural and use
-- public names. Where that would run badly, a twin named fast'f runs in the place of f.
module Prelude.List where

import Prelude.Basic
import Prelude.Compare
import Prelude.Num
import Prelude.Primitive

infixl 9 !!
infixr 5 ++
infix 4 `elem`, `notElem`

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (a : x) = f a : map f x

(++) :: [a] -> [a] -> [a]
[] ++ y = y
(a : x) ++ y = a : (x ++ y)

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (a : x)
  | p a = a : filter p x
  | otherwise = filter p x

concat :: [[a]] -> [a]
concat [] = []
concat (a : x) = a ++ concat x

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap _ [] = []
concatMap f (a : x) = f a ++ concatMap f x

reverse, fast'reverse :: [a] -> [a]
reverse [] = []
reverse (a : x) = reverse x ++ [a]
fast'reverse list = go [] list
  where
    go y [] = y
    go y (a : x) = go (a : y) x

-- Parts

head, last :: [a] -> a
head [] = error "Prelude.head: empty list"
head (a : _) = a
last [] = error "Prelude.last: empty list"
last [a] = a
last (_ : x) = last x

tail, init :: [a] -> [a]
tail [] = error "Prelude.tail: empty list"
tail (_ : x) = x
init [] = error "Prelude.init: empty list"
init [_] = []
init (a : x) = a : init x

null :: [a] -> Bool
null [] = True
null (_ : _) = False

(!!) :: [a] -> Int -> a
_ !! n | n < 0 = error "Prelude.!!: negative index"
[] !! _ = error "Prelude.!!: index too large"
(a : x) !! n = if n == 0 then a else x !! (n - 1)

-- Folds

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr _ e [] = e
foldr f e (a : x) = f a (foldr f e x)

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl _ e [] = e
foldl f e (a : x) = foldl f (f e a) x

foldr1, foldl1 :: (a -> a -> a) -> [a] -> a
foldr1 _ [] = error "Prelude.foldr1: empty list"
foldr1 _ [a] = a
foldr1 f (a : x) = f a (foldr1 f x)
foldl1 _ [] = error "Prelude.foldl1: empty list"
foldl1 f (a : x) = foldl f a x

length, fast'length :: [a] -> Int
length [] = 0
length (_ : x) = 1 + length x
fast'length list = go 0 list
  where
    go n [] = n
    go n (_ : x) = let !m = n + 1 in go m x

-- These twins go from the left, as GHC does. That decides how Doubles round and who wins a tie.
sum, fast'sum, product, fast'product :: Num a => [a] -> a
sum [] = 0
sum (a : x) = a + sum x
fast'sum list = go 0 list
  where
    go s [] = s
    go s (a : x) = let !t = s + a in go t x
product [] = 1
product (a : x) = a * product x
fast'product list = go 1 list
  where
    go s [] = s
    go s (a : x) = let !t = s * a in go t x

maximum, fast'maximum, minimum, fast'minimum :: Ord a => [a] -> a
maximum [] = error "Prelude.maximum: empty list"
maximum [a] = a
maximum (a : x) = max a (maximum x)
fast'maximum [] = error "Prelude.maximum: empty list"
fast'maximum (a : x) = foldStrictly max a x
minimum [] = error "Prelude.minimum: empty list"
minimum [a] = a
minimum (a : x) = min a (minimum x)
fast'minimum [] = error "Prelude.minimum: empty list"
fast'minimum (a : x) = foldStrictly min a x

foldStrictly :: (b -> a -> b) -> b -> [a] -> b
foldStrictly _ e [] = e
foldStrictly f e (a : x) = let !r = f e a in foldStrictly f r x

-- Searches. The twins recur by tail calls, where an operand of (&&) or (||) could be a thunk.

and, fast'and, or, fast'or :: [Bool] -> Bool
and [] = True
and (a : x) = a && and x
fast'and [] = True
fast'and (a : x) = if a then fast'and x else False
or [] = False
or (a : x) = a || or x
fast'or [] = False
fast'or (a : x) = if a then True else fast'or x

all, fast'all, any, fast'any :: (a -> Bool) -> [a] -> Bool
all _ [] = True
all p (a : x) = p a && all p x
fast'all _ [] = True
fast'all p (a : x) = if p a then fast'all p x else False
any _ [] = False
any p (a : x) = p a || any p x
fast'any _ [] = False
fast'any p (a : x) = if p a then True else fast'any p x

elem, fast'elem, notElem, fast'notElem :: Eq a => a -> [a] -> Bool
elem _ [] = False
elem b (a : x) = b == a || elem b x
fast'elem _ [] = False
fast'elem b (a : x) = if b == a then True else fast'elem b x
notElem _ [] = True
notElem b (a : x) = not (b == a) && notElem b x
fast'notElem b x = not (fast'elem b x)

-- Scans and generators

-- The first element comes before the list is looked at, so a list can be a scan of itself.
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f e y = e : case y of { [] -> []; a : x -> scanl f (f e a) x }

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ e [] = [e]
scanr f e (a : x) = let y = scanr f e x in f a (head y) : y

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (a : x) = scanl f a x
scanr1 _ [] = []
scanr1 _ [a] = [a]
scanr1 f (a : x) = let y = scanr1 f x in f a (head y) : y

iterate :: (a -> a) -> a -> [a]
iterate f a = a : iterate f (f a)

repeat, fast'repeat :: a -> [a]
repeat a = a : repeat a
fast'repeat a = let x = a : x in x

replicate :: Int -> a -> [a]
replicate n a
  | n <= 0 = []
  | otherwise = a : replicate (n - 1) a

cycle :: [a] -> [a]
cycle [] = error "Prelude.cycle: empty list"
cycle x = let y = x ++ y in y

-- Prefixes and suffixes

take, drop :: Int -> [a] -> [a]
take n _ | n <= 0 = []
take _ [] = []
take n (a : x) = a : take (n - 1) x
drop n x | n <= 0 = x
drop _ [] = []
drop n (_ : x) = drop (n - 1) x

splitAt :: Int -> [a] -> ([a], [a])
splitAt n x | n <= 0 = ([], x)
splitAt _ [] = ([], [])
splitAt n (a : x) = let (y, z) = splitAt (n - 1) x in (a : y, z)

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile p (a : x)
  | p a = a : takeWhile p x
  | otherwise = []
dropWhile _ [] = []
dropWhile p (a : x)
  | p a = dropWhile p x
  | otherwise = a : x

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p (a : x)
  | p a = let (y, z) = span p x in (a : y, z)
  | otherwise = ([], a : x)
break _ [] = ([], [])
break p (a : x)
  | p a = ([], a : x)
  | otherwise = let (y, z) = break p x in (a : y, z)

-- Zips

zip :: [a] -> [b] -> [(a, b)]
zip [] _ = []
zip _ [] = []
zip (a : x) (b : y) = (a, b) : zip x y

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith _ [] _ = []
zipWith _ _ [] = []
zipWith f (a : x) (b : y) = f a b : zipWith f x y

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (a : x) (b : y) (c : z) = (a, b, c) : zip3 x y z
zip3 _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (a : x) (b : y) (c : z) = f a b c : zipWith3 f x y z
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((a, b) : w) = let (x, y) = unzip w in (a : x, b : y)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((a, b, c) : w) = let (x, y, z) = unzip3 w in (a : x, b : y, c : z)

-- Lines and words

lines, words :: String -> [String]
lines [] = []
lines s = let (l, t) = break (== '\n') s in l : lines (drop 1 t)
words s = case dropWhile primIsSpace s of
  [] -> []
  t -> let (w, u) = break primIsSpace t in w : words u

unlines, unwords :: [String] -> String
unlines [] = []
unlines (l : x) = l ++ '\n' : unlines x
unwords [] = []
unwords (w : x) = w ++ concatMap (' ' :) x
