{-# OPTIONS_GHC -F -pgmF squiggol -optF --ghc #-}
-- This module has no calculation, so Squiggol optimises what it can read, and leaves the rest to GHC.
module Main (main) where

import Steep (steep)
import System.Environment (getArgs)
import Text.Printf (printf)

fib :: Int -> Integer
fib 0 = 0
fib 1 = 1
fib n = fib (n - 1) + fib (n - 2)

main :: IO ()
main = do
  arguments <- getArgs
  let n = case arguments of { [word] -> read word; _ -> 90 }
  printf "fib %d = %d\n" n (fib n)
  printf "steep: %s\n" (show (steep [200000, 199999 .. 1]))
