-- Functions, truth values, pairs and errors: what needs no class.
module Prelude.Basic where

import Prelude.Primitive

infixr 9 .
infixr 3 &&
infixr 2 ||
infixr 0 $, $!

type String = [Char]

id :: a -> a
id a = a

const :: a -> b -> a
const a _ = a

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \a -> f (g a)

flip :: (a -> b -> c) -> b -> a -> c
flip f b a = f a b

($), ($!) :: (a -> b) -> a -> b
f $ a = f a
f $! a = a `seq` f a

until :: (a -> Bool) -> (a -> a) -> a -> a
until p f a = if p a then a else until p f (f a)

asTypeOf :: a -> a -> a
asTypeOf a _ = a

(&&), (||) :: Bool -> Bool -> Bool
True && b = b
False && _ = False
True || _ = True
False || b = b

not :: Bool -> Bool
not True = False
not False = True

otherwise :: Bool
otherwise = True

fst :: (a, b) -> a
fst (a, _) = a

snd :: (a, b) -> b
snd (_, b) = b

curry :: ((a, b) -> c) -> a -> b -> c
curry f a b = f (a, b)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f p = f (fst p) (snd p)

error, errorWithoutStackTrace :: String -> a
error message = force message
  where
    force [] = primError message
    force (!_ : s) = force s
errorWithoutStackTrace message = error message

undefined :: a
undefined = error "Prelude.undefined"
