import Data.Monoid
import Data.List (sortBy)
import Data.Ord (comparing)

data Tree a = Empty | Node (Tree a) a (Tree a)

instance Functor Tree where
    fmap _ Empty = Empty
    fmap f (Node l x r) = Node (fmap f l) (f x) (fmap f r)

crush :: Monoid m => (a -> m) -> Tree a -> m
crush _ Empty = mempty
crush f (Node l x r) = crush f l `mappend` f x `mappend` crush f r

insert :: Ord a => a -> Tree a -> Tree a
insert x Empty = Node Empty x Empty
insert x t@(Node l y r) = case compare x y of
    LT -> Node (insert x l) y r
    EQ -> t
    GT -> Node l y (insert x r)

newtype DiffList a = DiffList { unDiff :: [a] -> [a] }
instance Semigroup (DiffList a) where DiffList f <> DiffList g = DiffList (f . g)
instance Monoid (DiffList a) where mempty = DiffList id

data Range = None | Range !Int !Int deriving Show
instance Semigroup Range where
    None <> r = r
    r <> None = r
    Range a b <> Range c d = Range (min a c) (max b d)
instance Monoid Range where mempty = None

euclid :: Int -> Int -> ([String], Int)
euclid a 0 = (["done"], a)
euclid a b = do
    ([show a ++ " mod " ++ show b], ())
    euclid b (a `mod` b)

fizz :: Int -> String
fizz n = maybe (show n) id (rules n)
    where rules = mconcat [\k -> if k `mod` d == 0 then Just w else Nothing | (d, w) <- [(3, "Fizz"), (5, "Buzz")]]

main = do
    let t = foldr insert Empty [5, 3, 9, 1, 7, 3, 8]
    print (crush Sum t, getProduct (crush Product t), crush (Any . (> 8)) t, getAll (crush (All . odd) t))
    print (crush (\x -> (First (Just x), Last (Just x), Range x x)) (fmap (* 2) t))
    print (unDiff (crush (DiffList . (:)) t) [], getDual (crush (Dual . show) t), appEndo (foldMap (Endo . (+)) [1, 2, 3]) 0)
    print (sortBy (comparing length <> compare) (words "pear fig apple kiwi date"))
    print (euclid 1071 462)
    putStrLn (unwords (map fizz [1 .. 15]))
    print ((+) <$> (* 2) <*> (+ 10) $ 3, sequenceA [(+ 1), (* 2)] 5, (,) <$> [1, 2] <*> "ab")
