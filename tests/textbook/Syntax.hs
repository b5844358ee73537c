{- A tour of the corners of the syntax, {- with nested comments -} as a first course shows them. -}
module Main (main, Shape (..), module Data.Maybe) where

import Data.List as L hiding (insert)
import Data.Maybe

default (Int, Double)

class (Show a) => Shape a where
  area, perimeter :: a -> Double
  name :: a -> String
  name = takeWhile (/= ' ') . show
  {-# MINIMAL area, perimeter #-}

data Square = Square Double deriving Show
data Circle = Circle { radius :: Double } deriving Show

instance Shape Square where { area (Square s) = s * s; perimeter (Square s) = 4 * s }
instance Shape Circle where
  area c = pi * radius c ^ (2 :: Int)
  perimeter = (2 * pi *) . radius
  name _ = "round thing"

report :: Shape a => a -> String
report s = name s ++ ": " ++ show (area s / perimeter s)

infixr 5 +++
(+++) :: [a] -> [a] -> [a]
[] +++ ys = ys
(x:xs) +++ ys = x : ys +++ xs

(f `after` g) x = f (g x)

sign :: (Ord a, Num a) => a -> String
sign 0 = "zero"
sign (-1) = "minus one"
sign n | n < 0 = "negative" | True = "positive"

greet "" = "nobody"
greet all@('D':'r':_) = all ++ ", I presume"
greet [c] = c : "."
greet other = let in other

(low, high) | length table > 2 = (minimum table, maximum table)
            | otherwise = (0, 0)
table = [0x1F, 0o17, 12] where _unused = undefined

{-# INLINE twice #-}
twice :: (a -> a) -> a -> a
twice f = f . f

main :: IO ()
main = do
  { putStrLn (report (Square 3)); putStrLn $ report Circle { radius = 1.5 }
  ; print ([1, 3, 5] +++ [2, 4], (show `after` negate) 4, map sign [0, -1, -2.5, 7])
  ; print (map greet ["", "Dr Who", "Q", "Ann"], low, high, 2 ^ 64)
  ; let { a = 1; b = a + 1 }
  ; if a < b then putStrLn "less" else return ()
  ; print (map (`div` 2) [-3, 3], map (2 -) [1], (subtract 2) 1, - 5 `mod` 3, twice twice (* 2) 1, (,,) 1 'b' "c")
  ; print [(x, y) | x <- [1 .. 4], let z = x * x, odd z, y <- L.take 2 ['\65' ..]]
  ; print (minBound :: Int, fromEnum '\DEL', toEnum 955 :: Char, 1e-2, 5 `divMod` (-2), [LT ..], [10, 8 .. 1])
  ; print (showsPrec 11 (-5) "", zip3 [1 ..] "ab" [(), ()], words "a\tb\nc", lines "x\n\ny", fromMaybe 0 Nothing)
  }
