-- Functors and monads, and traversals of lists in them.
module Prelude.Monad where

import Prelude.Basic
import Prelude.List
import Prelude.Maybe
import Prelude.Monoid

infixl 4 <$>, <$, <*>, *>, <*
infixl 1 >>=, >>
infixr 1 =<<

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  a <$ m = fmap (const a) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  m <*> n = liftA2 id m n
  liftA2 f m n = fmap f m <*> n
  m *> n = (id <$ m) <*> n
  m <* n = liftA2 const m n

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  m >> n = m >>= \_ -> n
  return a = pure a

class Monad m => MonadFail m where
  fail :: String -> m a

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

traverse :: Applicative f => (a -> f b) -> [a] -> f [b]
traverse _ [] = pure []
traverse f (a : x) = (:) <$> f a <*> traverse f x

sequenceA :: Applicative f => [f a] -> f [a]
sequenceA x = traverse id x

mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM f x = traverse f x

sequence :: Monad m => [m a] -> m [a]
sequence x = traverse id x

mapM_ :: Monad m => (a -> m b) -> [a] -> m ()
mapM_ _ [] = return ()
mapM_ f (a : x) = f a >> mapM_ f x

sequence_ :: Monad m => [m a] -> m ()
sequence_ [] = return ()
sequence_ (m : x) = m >> sequence_ x

instance Functor [] where
  fmap f x = map f x

instance Applicative [] where
  pure a = [a]
  fs <*> x = concatMap (\f -> map f x) fs

instance Monad [] where
  x >>= f = concatMap f x

instance MonadFail [] where
  fail _ = []

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just a) = Just (f a)

instance Applicative Maybe where
  pure a = Just a
  Nothing <*> _ = Nothing
  Just f <*> m = fmap f m

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just a >>= f = f a

instance MonadFail Maybe where
  fail _ = Nothing

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right a) = Right (f a)

instance Applicative (Either e) where
  pure a = Right a
  Left e <*> _ = Left e
  Right f <*> m = fmap f m

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right a >>= f = f a

instance Functor ((->) r) where
  fmap f g = f . g

instance Applicative ((->) r) where
  pure a = \_ -> a
  f <*> g = \r -> f r (g r)

instance Monad ((->) r) where
  g >>= f = \r -> f (g r) r

instance Functor ((,) w) where
  fmap f (w, a) = (w, f a)

instance Monoid w => Applicative ((,) w) where
  pure a = (mempty, a)
  (v, f) <*> (w, a) = (v <> w, f a)

instance Monoid w => Monad ((,) w) where
  (v, a) >>= f = case f a of (w, b) -> (v <> w, b)
