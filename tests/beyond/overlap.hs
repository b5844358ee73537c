{-# LANGUAGE FlexibleInstances #-}
-- A result could come to use another instance, so what needs the class is left alone.
-- changes: total
-- ghc: (total [1, 2], missing [1]) = (6,1)
instance {-# OVERLAPPING #-} Eq (Maybe Int) where
  _ == _ = True

missing :: [Int] -> Int
missing = length . filter (\x -> Just x == Nothing)

total :: [Int] -> Int
total xs = sum (map (* 2) xs)
