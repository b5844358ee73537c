{-# LANGUAGE LambdaCase #-}
-- A calculation treats what is outside the subset as a name with a type.
-- gone: total: map
-- ghc: total [True, False] = 4
import System.Environment (getArgs)

weight :: Bool -> Int
weight = \case { True -> 3; False -> 1 }

total :: [Bool] -> Int
total xs = sum (map weight xs)

total ==> normalize

main :: IO ()
main = getArgs >>= print . total . map read
