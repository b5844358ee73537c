{-# LANGUAGE CPP #-}
#if 0
{-# LANGUAGE BangPatterns #-}
#endif

-- The result has a bang pattern, and cannot rely on that pragma.
-- changes: total
-- ghc: total [1, 2] = 6

total :: [Int] -> Int
total xs = sum (map (* 2) xs)
