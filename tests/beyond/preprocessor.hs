{-# LANGUAGE CPP #-}
-- What the C preprocessor has a say in is left alone, and so is each function of which that may be a part.
-- changes: plain
-- ghc: (plain [1, 2], branch [1, 2], partly [], macro [1, 2], signed [1]) = (6,9,7,15,2)
-- fails: partly [1] => directives of the C preprocessor are not supported
-- fails: macro [1] => macros of the C preprocessor are not supported
module Preprocessor where

#if 1
import Data.Set (member)
#endif
#define factor \
  5

plain, branch, partly, macro :: [Int] -> Int
plain xs = sum (map (* 2) xs)

#ifdef SLOW
branch xs = sum (map (* 2) xs)
#else
branch xs = sum (map (* 3) xs)
#endif

#ifndef SLOW
partly [] = 7
#endif
partly xs = sum (map (* 2) xs)

macro xs = sum (map (* factor) xs)

#ifndef SLOW
signed :: [Int] -> Int
#endif
signed xs = sum (map (* 2) xs)
