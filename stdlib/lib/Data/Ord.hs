module Data.Ord (Ord (..), Ordering (..), comparing, Down (..), getDown) where

comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing f a b = compare (f a) (f b)

newtype Down a = Down a deriving (Eq, Show)

instance Ord a => Ord (Down a) where
  compare (Down a) (Down b) = compare b a

getDown :: Down a -> a
getDown (Down a) = a
