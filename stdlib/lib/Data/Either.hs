module Data.Either
  ( Either (..), either, isLeft, isRight, fromLeft, fromRight, lefts, rights, partitionEithers
  ) where

isLeft, isRight :: Either a b -> Bool
isLeft (Left _) = True
isLeft (Right _) = False
isRight (Left _) = False
isRight (Right _) = True

fromLeft :: a -> Either a b -> a
fromLeft _ (Left a) = a
fromLeft e (Right _) = e

fromRight :: b -> Either a b -> b
fromRight e (Left _) = e
fromRight _ (Right b) = b

lefts :: [Either a b] -> [a]
lefts [] = []
lefts (e : x) = case e of { Left a -> a : lefts x; Right _ -> lefts x }

rights :: [Either a b] -> [b]
rights [] = []
rights (e : x) = case e of { Left _ -> rights x; Right b -> b : rights x }

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (e : x) = case e of { Left a -> (a : y, z); Right b -> (y, b : z) }
  where (y, z) = partitionEithers x
