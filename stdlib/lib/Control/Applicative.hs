module Control.Applicative
  ( Applicative (..), Alternative (..), ZipList (..), (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Prelude.Monad (Applicative (..))

infixl 4 <**>
infixl 3 <|>

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some m = let more = liftA2 (:) m (more <|> pure []) in more
  many m = let rest = liftA2 (:) m rest <|> pure [] in rest

instance Alternative [] where
  empty = []
  x <|> y = x ++ y

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> n = n
  m <|> _ = m

newtype ZipList a = ZipList { getZipList :: [a] } deriving (Eq, Ord, Show)

instance Functor ZipList where
  fmap f (ZipList x) = ZipList (map f x)

instance Applicative ZipList where
  pure a = ZipList (repeat a)
  ZipList fs <*> ZipList x = ZipList (zipWith id fs x)

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
m <**> n = liftA2 (\a f -> f a) m n

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f m = pure f <*> m

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f l m n = liftA2 f l m <*> n

optional :: Alternative f => f a -> f (Maybe a)
optional m = fmap Just m <|> pure Nothing
