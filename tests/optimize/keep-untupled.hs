-- Tuples would make each of these slower.
--
-- changes: select
-- same: (steep [9, 4, 1.5], select 1 (Fork (Fork Tip 'a' Tip) 'b' Tip), map reach [60, 70, 80])
-- same: height (Up (Down (Up Here)))
-- derives: | i < sizeL = select i l

data Tree a = Tip | Fork (Tree a) a (Tree a)

-- This sum goes from the left, so that of a tail is of no use to the next.
steep :: [Double] -> Bool
steep [] = True
steep (a : x) = a > sum x && steep x

size :: Tree a -> Int
size Tip = 0
size (Fork l _ r) = size l + 1 + size r

select :: Int -> Tree a -> a
select i (Fork l a r)
  | i < size l = select i l
  | i == size l = a
  | otherwise = select (i - size l - 1) r

reach :: Int -> Bool
reach n = n == 0 || (n > 0 && (reach (n - 30) || reach (n - 50)))

data Path = Here | Up Path | Down Path

-- The path two steps on is not found by taking `Up` off twice.
height :: Path -> Int
height (Up p) = case p of { Down q -> height p + height q; _ -> 1 }
height _ = 2
