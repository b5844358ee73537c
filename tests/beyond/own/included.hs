{-# LANGUAGE CPP #-}
-- An included file may make a macro of any word.
-- changes:
-- fails: total [3, 4] => included files are not supported
#include "macros.h"

total :: [Int] -> Int
total xs = sum (map (* 2) xs)
