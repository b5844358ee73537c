module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
a & f = f a

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on op f = \a b -> op (f a) (f b)

fix :: (a -> a) -> a
fix f = let a = f a in a
