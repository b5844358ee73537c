-- changes: balanced
-- same: map balanced [Tip, spine 2, spine 3, full 4, Bin (spine 3) 0 (spine 3), Bin (full 2) undefined (full 3)]
-- gone: balanced: height
-- timed: balanced @ full 17

data Tree a = Tip | Bin (Tree a) a (Tree a) deriving Show

height :: Tree a -> Int
height Tip = 0
height (Bin l _ r) = 1 + max (height l) (height r)

balanced :: Tree a -> Bool
balanced Tip = True
balanced (Bin l _ r) = abs (height l - height r) <= 1 && balanced l && balanced r

spine :: Int -> Tree Int
spine 0 = Tip
spine n = Bin (spine (n - 1)) n Tip

full :: Int -> Tree Int
full = grow 1
  where grow k n = if n == 0 then Tip else Bin (grow (2 * k) (n - 1)) k (grow (2 * k + 1) (n - 1))
