{-# LANGUAGE FlexibleInstances #-}
-- A result could come to use another instance, so what needs the class is left alone.
-- changes: total
-- ghc: (total [1, 2], shown [1]) = (6,1)
instance {-# OVERLAPPING #-} Show (Maybe Int) where
  show _ = "?"

shown :: [Int] -> Int
shown = length . filter (\x -> show (Just x) == "?")

total :: [Int] -> Int
total xs = sum (map (* 2) xs)
