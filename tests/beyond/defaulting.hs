{-# LANGUAGE TypeApplications #-}
-- A use that we cannot read may settle the type of a value, and a `default` declaration settles the rest.
-- changes: small
-- ghc: (wrapped, small [1, 2]) = (0,"0")
-- eval: small [1, 2] => "0"
-- fails: scaled [1] => the type of `scaled` is not known
default (Int)

big = 2 ^ 64

scaled xs = sum (map (* big) xs)

wrapped :: Integer
wrapped = toInteger @Word (scaled [1, 2])

small :: [Int] -> String
small xs = show (sum (map (const (2 ^ 64)) xs))
