{-# LANGUAGE CPP #-}
#if 0
{-# LANGUAGE StrictData #-}
#endif
-- changes:
-- fails: total [1] => conditions on `StrictData` are not supported

total :: [Int] -> Int
total xs = sum (map (* 2) xs)
