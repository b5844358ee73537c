{-# LANGUAGE TemplateHaskell, MagicHash, PatternSynonyms, DataKinds, KindSignatures, UnicodeSyntax, ViewPatterns #-}
-- Syntax that only looks like Haskell 2010, and equations that are read only in part.
-- changes: plain count
-- ghc: (plain [1], spliced [1], boxed 1, mixed [], mixed [4], made, count [1, 2], joined []) = (2,3,2,-1,8,7,2,5)
-- fails: spliced [1] => Template Haskell splices are not supported
-- fails: mixed [] => view patterns are not supported
-- fails: joined [1] => view patterns are not supported
import Data.Proxy
import GHC.Exts

pattern Zero :: Int
pattern Zero = 0

plain ∷ [Int] → Int
plain xs = sum (map (* 2) xs)

spliced :: [Int] -> Int
spliced xs = sum (map (+ id $([| 2 |])) xs)

quoted = ('id, ''Int, Proxy :: Proxy '[ 'True ])

boxed :: Int -> Int
boxed (I# n#) = I# (n# +# 1#)

mixed :: [Int] -> Int
mixed (null -> True) = -1
mixed xs = sum (map (* 2) xs)

joined :: [Int] -> Int
first (id -> a) = a; joined [] = 5
joined xs = sum (map (* 2) xs)

[d| made = 7 :: Int |]

count :: [a] -> Int
count xs = length (reverse xs)
