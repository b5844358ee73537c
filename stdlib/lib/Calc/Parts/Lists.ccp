-- What `deriving Algebra` would give lists.
module Calc.Parts.Lists where

-- One layer of a list, with r in the place of its tail: NilF for [], and ConsF for (:).
data ListF a r = NilF | ConsF a r deriving (Eq, Ord, Show)

-- The fold: puts its first argument in the place of [], and its second in the place of each (:).
foldList :: r -> (a -> r -> r) -> [a] -> r
foldList nil _ [] = nil
foldList nil cons (a : x) = cons a (foldList nil cons x)

-- As foldList, but the operator gets each tail together with the result for it.
paraList :: r -> (a -> ([a], r) -> r) -> [a] -> r
paraList nil _ [] = nil
paraList nil cons (a : x) = cons a (x, paraList nil cons x)

-- The unfold: grows a list from a seed, a layer at a time.
unfoldList :: (s -> ListF a s) -> s -> [a]
unfoldList split s = case split s of
  NilF -> []
  ConsF a t -> a : unfoldList split t

-- The fold of the unfold, with no list between them.
hyloList :: r -> (a -> r -> r) -> (s -> ListF a s) -> s -> r
hyloList nil cons split s = case split s of
  NilF -> nil
  ConsF a t -> cons a (hyloList nil cons split t)

-- The top layer of a list.
outList :: [a] -> ListF a [a]
outList [] = NilF
outList (a : x) = ConsF a x

-- Applies a function to each item, as map does.
mapList :: (a -> b) -> [a] -> [b]
mapList _ [] = []
mapList f (a : x) = f a : mapList f x
