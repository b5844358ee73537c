-- Optional values and alternatives. They derive instances, so they come after those classes.
module Prelude.Maybe where

import Prelude.Basic
import Prelude.Compare
import Prelude.Num
import Prelude.Show

data Maybe a = Nothing | Just a deriving (Eq, Ord, Show)

data Either a b = Left a | Right b deriving (Eq, Ord, Show)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe e _ Nothing = e
maybe _ f (Just a) = f a

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left a) = f a
either _ g (Right b) = g b

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup k ((a, b) : x)
  | k == a = Just b
  | otherwise = lookup k x
