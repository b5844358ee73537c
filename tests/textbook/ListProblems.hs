-- Small list exercises, mostly without signatures.
import Data.List

myLast [x] = x
myLast (_:xs) = myLast xs

myReverse [] = []
myReverse (x:xs) = myReverse xs ++ [x]

isPalindrome xs = xs == myReverse xs

data Nested a = Elem a | List [Nested a]

flatten (Elem x) = [x]
flatten (List xs) = concatMap flatten xs

compress (x:ys@(y:_)) | x == y    = compress ys
                      | otherwise = x : compress ys
compress ys = ys

pack [] = []
pack (x:xs) = let (same, rest) = span (== x) xs in (x:same) : pack rest

data Run a = Single a | Multiple Int a deriving Show

runs xs = [if n == 1 then Single x else Multiple n x | g@(x:_) <- pack xs, let n = length g]

expand = concatMap f where { f (Single x) = [x]; f (Multiple n x) = replicate n x }

dropEvery xs n = [x | (x, i) <- zip xs (cycle [1..n]), i /= n]

slice xs i k = take (k - i + 1) $ drop (i - 1) xs

rotate xs n = let (a, b) = splitAt (n `mod` length xs) xs in b ++ a

combinations 0 _ = [[]]
combinations n xs = [y:ys | y:rest <- tails xs, ys <- combinations (n - 1) rest]

teams [] _ = [[]]
teams (n:ns) xs = [g:gs | g <- combinations n xs, gs <- teams ns (xs \\ g)]

byRarity xss = concat . sortOn length . groupBy (\a b -> length a == length b) $ sortOn length xss

gray 0 = [""]
gray n = map ('0':) (gray (n - 1)) ++ map ('1':) (reverse (gray (n - 1)))

main = do
  let s = "mmmississsippi"
  print (myLast s, myReverse s, isPalindrome "rotator")
  print (flatten (List [Elem 1, List [Elem 2, List [], List [Elem 3]]]))
  print (compress s, pack s, runs s, expand (runs s) == s)
  print (dropEvery s 3, slice s 3 7, rotate s (-2))
  print (combinations 3 "abcde", length (teams [2, 3, 4] [1..9]))
  print (byRarity (words "one two three four five six seven eleven"))
  print (gray 4)
