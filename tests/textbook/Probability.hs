import Control.Monad (ap, liftM, replicateM)
import Data.Function (on)
import Data.List (groupBy, sortBy, delete)
import Data.Ratio ((%))

newtype Dist a = Dist { outcomes :: [(a, Rational)] } deriving Show

instance Functor Dist where fmap = liftM
instance Applicative Dist where
    pure x = Dist [(x, 1)]
    (<*>) = ap
instance Monad Dist where
    Dist xs >>= f = Dist [(y, p * q) | (x, p) <- xs, (y, q) <- outcomes (f x)]
instance MonadFail Dist where
    fail _ = Dist []

uniform :: [a] -> Dist a
uniform xs = Dist [(x, 1 % fromIntegral (length xs)) | x <- xs]

collect :: Ord a => Dist a -> Dist a
collect (Dist xs) = Dist [(fst (head g), sum (map snd g) / total) | g <- groupBy ((==) `on` fst) (sortBy (compare `on` fst) xs)]
    where total = sum (map snd xs)

expectation :: Dist Integer -> Rational
expectation d = sum [fromInteger x * p | (x, p) <- outcomes d]

doors :: Bool -> Dist Bool
doors switch = do
    prize <- uniform "abc"
    pick <- uniform "abc"
    opened <- uniform (delete prize (delete pick "abc"))
    let [other] = delete opened (delete pick "abc")
    return $ prize == if switch then other else pick

newtype Cont r a = Cont { runCont :: (a -> r) -> r }

instance Functor (Cont r) where fmap = liftM
instance Applicative (Cont r) where { pure x = Cont ($ x); (<*>) = ap }
instance Monad (Cont r) where m >>= f = Cont $ \k -> runCont m (\x -> runCont (f x) k)

callCC f = Cont $ \k -> runCont (f (\x -> Cont (\_ -> k x))) k

productOrBail :: [Int] -> Int
productOrBail xs = flip runCont id $ callCC $ \bail ->
    let go [] = return 1
        go (0:_) = bail 0
        go (y:ys) = (y *) <$> go ys
    in go xs

main = do
    let dice n = sum <$> replicateM n (uniform [1 .. 6])
    print (collect (dice 2))
    print (expectation (dice 4), map (collect . doors) [False, True])
    print (collect (do { a <- dice 1; b <- dice 1; True <- return (a + b > 9); return a }))
    print (productOrBail [1 .. 10], productOrBail (3 : 0 : undefined))
