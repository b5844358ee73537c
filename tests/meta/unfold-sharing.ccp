-- Unfolding keeps work shared where it is a function that is called twice, or a form with binders.
-- eval: count "succ" (unfold [| \n -> twice (adder n) n |]) => 1
-- eval: count "succ" (unfold [| \x y -> (\q -> null (case y of { [] -> q; _ -> q }) && null q) (case x of a : _ -> from (succ a)) |]) => 1

import Data.List

twice :: (a -> a) -> a -> a
twice f x = f (f x)

adder :: Int -> Int -> Int
adder a = let h = succ a in \b -> h + b

from :: Int -> [Int]
from = enumFrom

count :: String -> Code a -> Int
count word code = length (filter (isPrefixOf word) (tails (show code)))
