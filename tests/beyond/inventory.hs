{-# LANGUAGE GADTs, LambdaCase, RecordWildCards, TupleSections, MultiWayIf, DeriveFunctor #-}
{-# OPTIONS_GHC -Wall #-}
-- A module as people have them: most of it passes through, and the plain functions are still optimised.
-- changes: totalWeight names heaviest sumSquares
-- ghc: report stock = "bolt nut: 26, 2"
-- ghc: (totalWeight stock, heaviest stock, sumSquares [1, 2, 3]) = (26,10,14)
-- eval: names stock => "bolt nut "
-- fails: totalWeight stock => `\case` lambdas are not supported
-- fails: evaluate (Number 1) => GADTs are not supported
-- fails: index stock => record wildcards are not supported
-- fails: Map.empty => there is no module `Data.Map.Strict`
-- fails: fmap negate (Pair 1 2) => `Functor` cannot be derived
-- fails: getLine => `getLine` is not supported
module Inventory (Item (..), Expr (..), module Inventory, module Data.IORef) where

import Control.Monad (forM_)
import Data.IORef
import qualified Data.Map.Strict as Map

data Item = Item { name :: String, count :: Int, size :: Size } deriving (Show)

data Size = Small | Large deriving (Eq, Show)

data Pair a = Pair a a deriving (Show, Functor)

data Expr a where
  Number :: Int -> Expr Int   -- a literal
  Same :: Expr Int -> Expr Int -> Expr Bool

evaluate :: Expr a -> a
evaluate (Number n) = n
evaluate (Same a b) = evaluate a == evaluate b

weight :: Size -> Int
weight = \case
  Small -> 2   {- grams -}
  Large -> 10

totalWeight :: [Item] -> Int
totalWeight items = sum (map (\item -> count item * weight (size item)) items)

names :: [Item] -> String
names items = concat (map (\item -> name item ++ " ") items)

heaviest :: [Item] -> Int
heaviest = foldr max 0 . map (weight . size)

sumSquares xs = sum (map (\x -> x * x) xs)

-- GHC gives this one any `Foldable`.
mean xs = sum xs `div` length xs + sum (map (+ 1) [1 .. 0])

index :: [Item] -> Map.Map String Int
index items = Map.fromList [(name, count) | Item {..} <- items]

report :: [Item] -> String
report items = init (names items) ++ ": " ++ show (totalWeight items) ++ ", " ++ show (Map.size (index items))

stock :: [Item]
stock = [Item "bolt" 2 Large, Item { name = "nut", count = 3, size = Small }]

ask :: IO Int
ask = do
  counter <- newIORef 0
  line <- getLine
  forM_ (map (, 1) line) $ \(_, n) -> modifyIORef counter (if | n > 0 -> (+ n) | otherwise -> id)
  readIORef counter
