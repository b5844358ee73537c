{-# OPTIONS_GHC -F -pgmF squiggol -optF --ghc #-}
-- This module has a calculation, so Squiggol runs that and nothing else.
module Steep (steep) where

steep :: [Int] -> Bool
steep [] = True
steep (a : x) = a > average x && steep x

average :: [Int] -> Int
average x = sum x `div` max 1 (length x)

steep ==> tupling
