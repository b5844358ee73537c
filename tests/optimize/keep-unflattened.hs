-- A pattern that can fail under a newtype has no flat form. Such a `case` is a leaf, and ends the search.
--
-- changes:
-- same: firsts 1 [Box Nothing, Box (Just 4), undefined]

newtype Box = Box (Maybe Int)

firsts :: Int -> [Box] -> [Int]
firsts n xs = take n (foldr (\b r -> case b of { Box (Just a) -> a : r; _ -> r }) [] xs)
