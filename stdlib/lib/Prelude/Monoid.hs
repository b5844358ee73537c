-- Associative operators and their units.
module Prelude.Monoid where

import Prelude.List
import Prelude.Maybe

infixr 6 <>

class Semigroup a where
  (<>) :: a -> a -> a

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend a b = a <> b
  mconcat x = foldr mappend mempty x

foldMap :: Monoid m => (a -> m) -> [a] -> m
foldMap _ [] = mempty
foldMap f (a : x) = f a <> foldMap f x

instance Semigroup [a] where
  x <> y = x ++ y

instance Semigroup Ordering where
  EQ <> order = order
  order <> _ = order

instance Semigroup () where
  _ <> _ = ()

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> m = m
  m <> Nothing = m
  Just a <> Just b = Just (a <> b)

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (c, d) = (a <> c, b <> d)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (d, e, f) = (a <> d, b <> e, c <> f)

instance Semigroup (Either a b) where
  Left _ <> e = e
  e <> _ = e

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \a -> f a <> g a

instance Monoid [a] where mempty = []
instance Monoid Ordering where mempty = EQ
instance Monoid () where mempty = ()
instance Semigroup a => Monoid (Maybe a) where mempty = Nothing
instance (Monoid a, Monoid b) => Monoid (a, b) where mempty = (mempty, mempty)
instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where mempty = (mempty, mempty, mempty)
instance Monoid b => Monoid (a -> b) where mempty _ = mempty
