-- Infinite lists and circular definitions.
import Data.Ratio

hamming :: [Integer]
hamming = 1 : map (2*) hamming `merge` map (3*) hamming `merge` map (5*) hamming

merge xa@(x:xs) ya@(y:ys)
  | x < y = x : merge xs ya
  | x > y = y : merge xa ys
  | otherwise = x : merge xs ys

pascal = iterate (\row -> zipWith (+) (0:row) (row ++ [0])) [1]

thueMorse = 0 : tail (concatMap (\b -> [b, 1 - b]) thueMorse)

lookAndSay :: String -> String
lookAndSay [] = []
lookAndSay s@(c:_) = show (length run) ++ c : lookAndSay rest where (run, rest) = span (== c) s

rationals :: [Rational]
rationals = iterate (\q -> recip (2 * fromInteger (floor q) - q + 1)) 1

newtype Series = Series [Rational]

instance Num Series where
  Series f + Series g = Series (zipWith (+) f g)
  Series (f:fs) * gs@(Series (g:gt)) = Series (f*g : rest)
    where Series rest = Series (map (f*) gt) + Series fs * gs
  negate (Series f) = Series (map negate f)
  fromInteger n = Series (fromInteger n : repeat 0)
  abs = undefined
  signum = undefined

integral c ~(Series f) = Series (c : zipWith (/) f [1..])
expS = integral 1 expS
sinS = integral 0 cosS
cosS = integral 1 (-sinS)
terms n (Series f) = take n f

data Tree = Leaf Int | Fork Tree Tree deriving Show

allMin t = t' where
  (t', m) = walk t
  walk (Leaf n) = (Leaf m, n)
  walk (Fork a b) = let (a', x) = walk a; (b', y) = walk b in (Fork a' b', min x y)

requests = client 0 responses
responses = map (\n -> 2 * n + 1) requests
client first ~(r:rs) = first : client r rs

main = do
  print (take 30 hamming, hamming !! 1500)
  mapM_ print (take 7 pascal)
  print (take 32 thueMorse, take 7 (iterate lookAndSay "1"))
  print (take 12 rationals)
  print (terms 7 expS, terms 6 (sinS ^ 2 + cosS ^ 2))
  print (allMin (Fork (Fork (Leaf 4) (Leaf (-2))) (Leaf 9)), take 10 requests)
