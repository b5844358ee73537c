-- Control structures in any monad. Those that traverse work on lists.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , (=<<), mapM, mapM_, sequence, sequence_
  , forM, forM_, when, unless, forever, void, join, (>=>), (<=<), liftM, liftM2, liftM3, liftM4, ap, (<$!>)
  , foldM, foldM_, filterM, zipWithM, zipWithM_, replicateM, replicateM_, guard, msum, mfilter, mapAndUnzipM
  ) where

import Control.Applicative (Alternative (..))
import Data.Functor (void)

infixl 4 <$!>
infixr 1 >=>, <=<

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus m n = m <|> n

instance MonadPlus []
instance MonadPlus Maybe

forM :: Monad m => [a] -> (a -> m b) -> m [b]
forM x f = mapM f x

forM_ :: Monad m => [a] -> (a -> m b) -> m ()
forM_ x f = mapM_ f x

when, unless :: Applicative f => Bool -> f () -> f ()
when p m = if p then m else pure ()
unless p m = if p then pure () else m

forever :: Applicative f => f a -> f b
forever m = let loop = m *> loop in loop

join :: Monad m => m (m a) -> m a
join m = m >>= id

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
f >=> g = \a -> f a >>= g

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
g <=< f = f >=> g

-- These use only (>>=) and return, so that instances of the superclasses can be made of them.
liftM :: Monad m => (a -> b) -> m a -> m b
liftM f m = m >>= \a -> return (f a)

liftM2 :: Monad m => (a -> b -> c) -> m a -> m b -> m c
liftM2 f m n = m >>= \a -> n >>= \b -> return (f a b)

liftM3 :: Monad m => (a -> b -> c -> d) -> m a -> m b -> m c -> m d
liftM3 f l m n = l >>= \a -> liftM2 (f a) m n

liftM4 :: Monad m => (a -> b -> c -> d -> e) -> m a -> m b -> m c -> m d -> m e
liftM4 f k l m n = k >>= \a -> liftM3 (f a) l m n

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> m = m >>= \a -> return $! f a

ap :: Monad m => m (a -> b) -> m a -> m b
ap m n = liftM2 id m n

foldM :: Monad m => (b -> a -> m b) -> b -> [a] -> m b
foldM _ e [] = return e
foldM f e (a : x) = f e a >>= \r -> foldM f r x

foldM_ :: Monad m => (b -> a -> m b) -> b -> [a] -> m ()
foldM_ f e x = foldM f e x >> return ()

filterM :: Applicative f => (a -> f Bool) -> [a] -> f [a]
filterM _ [] = pure []
filterM p (a : x) = (\keep y -> if keep then a : y else y) <$> p a <*> filterM p x

mapAndUnzipM :: Applicative f => (a -> f (b, c)) -> [a] -> f ([b], [c])
mapAndUnzipM f x = unzip <$> traverse f x

zipWithM :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f [c]
zipWithM f x y = sequenceA (zipWith f x y)

zipWithM_ :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f ()
zipWithM_ f x y = foldr (*>) (pure ()) (zipWith f x y)

replicateM :: Applicative f => Int -> f a -> f [a]
replicateM n m = sequenceA (replicate n m)

replicateM_ :: Applicative f => Int -> f a -> f ()
replicateM_ n m = if n <= 0 then pure () else m *> replicateM_ (n - 1) m

guard :: Alternative f => Bool -> f ()
guard p = if p then pure () else empty

msum :: MonadPlus m => [m a] -> m a
msum x = foldr (<|>) empty x

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p m = m >>= \a -> if p a then return a else mzero
