{-# LANGUAGE Strict #-}
-- An extension that changes every definition leaves the whole module as it is.
-- changes:
-- ghc: total [1, 2] = 6
-- fails: total [1] => the extension `Strict` is not supported
total :: [Int] -> Int
total xs = sum (map (* 2) xs)
