-- changes: meanT
-- same: map meanT [Tip, full 1, full 6]
-- gone: meanT: size total
-- timed: meanT @ full 17

data Tree a = Tip | Bin (Tree a) a (Tree a) deriving Show

size :: Tree a -> Int
size Tip = 0
size (Bin l _ r) = size l + 1 + size r

total :: Tree Int -> Int
total Tip = 0
total (Bin l a r) = total l + a + total r

meanT :: Tree Int -> Int
meanT t = total t `div` max 1 (size t)

full :: Int -> Tree Int
full = grow 1
  where grow k n = if n == 0 then Tip else Bin (grow (2 * k) (n - 1)) k (grow (2 * k + 1) (n - 1))
