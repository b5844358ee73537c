module Bag (Bag, items, single, union) where

data Bag = One Int | Two Bag Bag

single :: Int -> Bag
single = One

union :: Bag -> Bag -> Bag
union = Two

items :: Bag -> [Int]
items (One a) = [a]
items (Two l r) = items l ++ items r
