-- Recursion schemes, Peano numbers and a nested type.
newtype Fix f = In { out :: f (Fix f) }

cata :: Functor f => (f a -> a) -> Fix f -> a
cata alg = alg . fmap (cata alg) . out

ana :: Functor f => (a -> f a) -> a -> Fix f
ana coalg = In . fmap (ana coalg) . coalg

data TreeF a r = LeafF | NodeF r a r

instance Functor (TreeF a) where
  fmap _ LeafF = LeafF
  fmap f (NodeF l x r) = NodeF (f l) x (f r)

treeSort :: Ord a => [a] -> [a]
treeSort = cata glue . ana split
  where split [] = LeafF
        split (x:xs) = NodeF (filter (< x) xs) x (filter (>= x) xs)
        glue LeafF = []
        glue (NodeF l x r) = l ++ x : r

data Nat = Zero | Succ Nat deriving (Eq, Ord, Show)

foldn :: (a -> a) -> a -> Nat -> a
foldn _ c Zero = c
foldn h c (Succ n) = h (foldn h c n)

instance Num Nat where
  m + n = foldn Succ n m
  m * n = foldn (n +) Zero m
  m - Zero = m
  Zero - _ = Zero
  Succ m - Succ n = m - n
  abs = id
  signum = min 1
  fromInteger 0 = Zero
  fromInteger n = Succ (fromInteger (n - 1))

instance Enum Nat where
  toEnum = fromIntegral
  fromEnum = foldn (+ 1) 0

ackermann :: Nat -> Nat -> Nat
ackermann = foldn (\f -> foldn f (f 1)) Succ

infinity = Succ infinity

data Perfect a = One a | Twice (Perfect (a, a)) deriving Show

grow :: Int -> a -> Perfect a
grow 0 x = One x
grow n x = Twice (grow (n - 1) (x, x))

items :: Perfect a -> [a]
items (One x) = [x]
items (Twice p) = concat [[a, b] | (a, b) <- items p]

foldlByFoldr f z xs = foldr (\x k a -> k (f a x)) id xs z

decimal :: [Int] -> Int
decimal = foldl (\n d -> 10 * n + d) 0

sumAndLength :: [Int] -> (Int, Int)
sumAndLength xs = (sum xs, length xs)

main = do
  putStrLn (treeSort "catamorphism")
  print (2 * 2 - 1 :: Nat, fromEnum (ackermann 2 3), 5 < infinity, map fromEnum [2 .. 5 :: Nat])
  print (grow 2 'x', length (items (grow 8 ())))
  print (foldlByFoldr (flip (:)) [] [1, 2, 3], decimal [4, 0, 9, 6], sumAndLength [1 .. 100])
