-- What `deriving Algebra` would give lists.
module Calc.Parts.Lists where

data ListF a r = NilF | ConsF a r deriving (Eq, Ord, Show)

foldList :: r -> (a -> r -> r) -> [a] -> r
foldList nil _ [] = nil
foldList nil cons (a : x) = cons a (foldList nil cons x)

paraList :: r -> (a -> ([a], r) -> r) -> [a] -> r
paraList nil _ [] = nil
paraList nil cons (a : x) = cons a (x, paraList nil cons x)

unfoldList :: (s -> ListF a s) -> s -> [a]
unfoldList split s = case split s of
  NilF -> []
  ConsF a t -> a : unfoldList split t

hyloList :: r -> (a -> r -> r) -> (s -> ListF a s) -> s -> r
hyloList nil cons split s = case split s of
  NilF -> nil
  ConsF a t -> cons a (hyloList nil cons split t)

outList :: [a] -> ListF a [a]
outList [] = NilF
outList (a : x) = ConsF a x

mapList :: (a -> b) -> [a] -> [b]
mapList _ [] = []
mapList f (a : x) = f a : mapList f x
