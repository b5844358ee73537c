import Control.Monad

newtype State s a = State { runState :: s -> (a, s) }

instance Functor (State s) where fmap = liftM
instance Applicative (State s) where { pure a = State (\s -> (a, s)); (<*>) = ap }
instance Monad (State s) where
    m >>= k = State $ \s -> let (a, s') = runState m s
                            in  runState (k a) s'

get = State $ \s -> (s, s)
put s = State $ \_ -> ((), s)
modify f = get >>= put . f
evalState m = fst . runState m
execState m = snd . runState m

data Tree a = Tip | Bin (Tree a) a (Tree a) deriving Show

fresh :: State Int Int
fresh = do n <- get
           put (n + 1)
           return n

label :: Tree a -> State Int (Tree (Int, a))
label Tip = return Tip
label (Bin l x r) = do
    l' <- label l
    n  <- fresh
    r' <- label r
    return (Bin l' (n, x) r')

fromList [] = Tip
fromList xs = Bin (fromList as) b (fromList bs)
    where (as, b:bs) = splitAt (length xs `div` 2) xs

inorder :: Tree a -> [a]
inorder Tip = []
inorder (Bin l x r) = inorder l ++ [x] ++ inorder r

die :: State Integer Int
die = do
    modify (\s -> (s * 48271) `mod` 2147483647)
    s <- get
    return (fromInteger (s `mod` 6) + 1)

rpn :: String -> State [Int] ()
rpn = mapM_ step . words
  where step "+" = binary (+)
        step "*" = binary (*)
        step "-" = binary subtract
        step n   = modify (read n :)
        binary f = modify (\(a:b:st) -> f a b : st)

main = do
    let t = evalState (label (fromList "monads")) 0
    print t
    print (inorder t)
    print (evalState (replicateM 20 die) 2024)
    print (take 5 (evalState (mapM (const fresh) [1 ..]) 10))
    print (execState (rpn "3 4 + 10 2 - *") [])
    print (runState (filterM (\x -> (> x) <$> die) [1, 2, 3, 4, 5, 1, 2]) 7)
    print (execState (forM_ [1 .. 10000] $ \i -> when (odd i) (modify (+ i))) 0)
