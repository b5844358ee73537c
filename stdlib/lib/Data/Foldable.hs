-- The functions of GHC's Foldable, on lists.
module Data.Foldable
  ( foldr, foldl, foldr1, foldl1, foldl', foldr', foldMap, fold, toList, null, length, elem, notElem
  , sum, product, maximum, minimum, maximumBy, minimumBy, concat, concatMap, and, or, any, all, find
  , foldlM, foldrM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  ) where

import Control.Applicative (Alternative (..))
import Control.Monad (foldM, forM_, msum)
import Data.List (find, foldl', maximumBy, minimumBy)

toList :: [a] -> [a]
toList x = x

fold :: Monoid m => [m] -> m
fold x = mconcat x

foldr' :: (a -> b -> b) -> b -> [a] -> b
foldr' f e x = foldl' (flip f) e (reverse x)

foldlM :: Monad m => (b -> a -> m b) -> b -> [a] -> m b
foldlM f e x = foldM f e x

foldrM :: Monad m => (a -> b -> m b) -> b -> [a] -> m b
foldrM f e x = foldM (flip f) e (reverse x)

traverse_ :: Applicative f => (a -> f b) -> [a] -> f ()
traverse_ _ [] = pure ()
traverse_ f (a : x) = f a *> traverse_ f x

for_ :: Applicative f => [a] -> (a -> f b) -> f ()
for_ x f = traverse_ f x

sequenceA_ :: Applicative f => [f a] -> f ()
sequenceA_ x = traverse_ id x

asum :: Alternative f => [f a] -> f a
asum x = foldr (<|>) empty x
