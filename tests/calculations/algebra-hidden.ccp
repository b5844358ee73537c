-- A type without `deriving Algebra` gets the schemes that a result needs, under names that are free.
--
-- is: (size (Fork Tip 'a' Tip), foldTree, size (grow [2, 1, 3]), TipF) = (1,'f',3,TipF)
-- derives: size x = foldTree1 0
-- derives: data TreeF1 a r = TipF1 | ForkF r a r

data Tree a = Tip | Fork (Tree a) a (Tree a)
data TreeF = TipF deriving Show

foldTree :: Char
foldTree = 'f'

size :: Tree a -> Int
size Tip = 0
size (Fork l _ r) = size l + 1 + size r

grow :: [Int] -> Tree Int
grow [] = Tip
grow (a : x) = Fork (grow (filter (< a) x)) a (grow (filter (>= a) x))

size ==> toFold
grow ==> toFold
