-- Monoids, and the types that choose one where there are several.
module Data.Monoid
  ( Monoid (..), (<>), Sum (..), Product (..), All (..), Any (..), First (..), Last (..), Dual (..), Endo (..)
  ) where

newtype Sum a = Sum { getSum :: a } deriving (Eq, Ord, Show, Bounded)
newtype Product a = Product { getProduct :: a } deriving (Eq, Ord, Show, Bounded)
newtype All = All { getAll :: Bool } deriving (Eq, Ord, Show, Bounded)
newtype Any = Any { getAny :: Bool } deriving (Eq, Ord, Show, Bounded)
newtype First a = First { getFirst :: Maybe a } deriving (Eq, Ord, Show)
newtype Last a = Last { getLast :: Maybe a } deriving (Eq, Ord, Show)
newtype Dual a = Dual { getDual :: a } deriving (Eq, Ord, Show, Bounded)
newtype Endo a = Endo { appEndo :: a -> a }

instance Num a => Semigroup (Sum a) where Sum a <> Sum b = Sum (a + b)
instance Num a => Semigroup (Product a) where Product a <> Product b = Product (a * b)
instance Semigroup All where All a <> All b = All (a && b)
instance Semigroup Any where Any a <> Any b = Any (a || b)
instance Semigroup (First a) where { First Nothing <> b = b; a <> _ = a }
instance Semigroup (Last a) where { a <> Last Nothing = a; _ <> b = b }
instance Semigroup a => Semigroup (Dual a) where Dual a <> Dual b = Dual (b <> a)
instance Semigroup (Endo a) where Endo f <> Endo g = Endo (f . g)

instance Num a => Monoid (Sum a) where mempty = Sum 0
instance Num a => Monoid (Product a) where mempty = Product 1
instance Monoid All where mempty = All True
instance Monoid Any where mempty = Any False
instance Monoid (First a) where mempty = First Nothing
instance Monoid (Last a) where mempty = Last Nothing
instance Monoid a => Monoid (Dual a) where mempty = Dual mempty
instance Monoid (Endo a) where mempty = Endo id

instance Functor Sum where fmap f (Sum a) = Sum (f a)
instance Functor Product where fmap f (Product a) = Product (f a)
instance Functor First where fmap f (First m) = First (fmap f m)
instance Functor Last where fmap f (Last m) = Last (fmap f m)

instance Num a => Num (Sum a) where
  Sum a + Sum b = Sum (a + b)
  Sum a - Sum b = Sum (a - b)
  Sum a * Sum b = Sum (a * b)
  negate m = fmap negate m
  abs m = fmap abs m
  signum m = fmap signum m
  fromInteger n = Sum (fromInteger n)

instance Num a => Num (Product a) where
  Product a + Product b = Product (a + b)
  Product a - Product b = Product (a - b)
  Product a * Product b = Product (a * b)
  negate m = fmap negate m
  abs m = fmap abs m
  signum m = fmap signum m
  fromInteger n = Product (fromInteger n)
