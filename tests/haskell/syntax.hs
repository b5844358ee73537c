-- prints: ([1,4],"axbyc",25,"aa")
-- prints: minus one
-- prints: negative
-- prints: small and even
-- prints: #7
-- prints: other
-- prints: (["ab","12","c"],"GAPLESS","\1234\&5\SOH\t\"",'\'')
-- prints: [(1,1),(3,9)]
-- prints: ([('a',4),('c',3),('b',2),('a',1)],"misp",-3)

module Main (main) where

import Data.Char (isDigit, ord, toUpper)
import qualified Data.List as L
import Prelude hiding (lookup)

type Table k v = [(k, v)]

infixr 5 +++

(+++) :: [a] -> [a] -> [a]
[] +++ y = y
(a : x) +++ y = a : y +++ x

lookup :: Eq k => k -> Table k v -> [v]
lookup k table = [v | (k', v) <- table, k == k']

classify :: Int -> String
classify (-1) = "minus one"
classify n
  | n < 0 = "negative"
  | small, even n = "small and even"
  where small = n < 10
classify n | Just d <- digit n = ['#', d]
classify _ = {- nested {- comment -} -} "other"

digit n = if n < 10 then Just (toEnum (ord '0' + n)) else Nothing

runs :: String -> [String]
runs "" = []
runs whole@(c : _) = case span ((== isDigit c) . isDigit) whole of { (run, rest) -> run : runs rest }

main = do
  let table = zip "abca" [1 ..]
      twice f = f . f
  print (lookup 'a' table, "abc" +++ "xy", twice (`div` 2) 100, twice ('a' :) "")
  mapM_ (putStrLn . classify) [-1, -5, 4, 7, 12]
  print (runs "ab12c", map toUpper "gap\
    \less", "\1234\&5\SOH\t\"", '\'')
  if null table
    then return ()
    else print [(a, b) | a <- [1 .. 4], let b = a * a, odd b, Just _ <- [Just (), Nothing]]
  print (L.sortBy (\a b -> compare (snd b) (snd a)) table, L.nub "mississippi", L.foldl' (-) 0 [1, 2])
