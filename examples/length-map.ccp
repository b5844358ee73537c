-- Deforestation: the list between two functions goes away (Sheard and Fegaras, sections 2.2 and 5.1).
--
-- eval: fusion [| length . foldr (:) [] |] == [| foldr (\a r -> 1 + r) 0 |] => True
-- eval: normalize [| \f x -> len (map f x) |] == [| \f -> foldr (\a r -> 1 + r) 0 |] => True
-- is: count negate [3, 1, 4] = 3
-- gone: count: map len

len :: [a] -> Int
len [] = 0
len (_ : xs) = 1 + len xs

count :: (a -> b) -> [a] -> Int
count f x = len (map f x)

count ==> normalize
