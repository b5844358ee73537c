-- An interpreter in a stack of monad transformers.
import Control.Monad

newtype Identity a = Identity { runIdentity :: a }
newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }
newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }
newtype ExceptT e m a = ExceptT { runExceptT :: m (Either e a) }

instance Functor Identity where fmap = liftM
instance Applicative Identity where { pure = Identity; (<*>) = ap }
instance Monad Identity where m >>= k = k (runIdentity m)

instance Monad m => Functor (ReaderT r m) where fmap = liftM
instance Monad m => Applicative (ReaderT r m) where { pure = lift . return; (<*>) = ap }
instance Monad m => Monad (ReaderT r m) where
  m >>= k = ReaderT $ \r -> runReaderT m r >>= \a -> runReaderT (k a) r

instance (Monoid w, Monad m) => Functor (WriterT w m) where fmap = liftM
instance (Monoid w, Monad m) => Applicative (WriterT w m) where { pure a = WriterT (return (a, mempty)); (<*>) = ap }
instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= k = WriterT $ do
    ~(a, v) <- runWriterT m
    ~(b, w) <- runWriterT (k a)
    return (b, v <> w)

instance Monad m => Functor (ExceptT e m) where fmap = liftM
instance Monad m => Applicative (ExceptT e m) where { pure = lift . return; (<*>) = ap }
instance Monad m => Monad (ExceptT e m) where
  m >>= k = ExceptT $ runExceptT m >>= either (return . Left) (runExceptT . k)

class Trans t where
  lift :: Monad m => m a -> t m a

instance Trans (ReaderT r) where lift = ReaderT . const
instance Trans (ExceptT e) where lift = ExceptT . liftM Right

data Term = Lit Int | Var String | Term :/ Term | Term :+ Term | Let String Term Term deriving Show

type Eval m = ReaderT [(String, Int)] (ExceptT String (WriterT [String] m))

throw :: Monad m => String -> Eval m a
throw = lift . ExceptT . return . Left

say :: Monad m => String -> Eval m ()
say s = lift (lift (WriterT (return ((), [s]))))

eval :: Monad m => Term -> Eval m Int
eval (Lit n) = return n
eval (Var x) = ReaderT return >>= maybe (throw ("unbound " ++ x)) return . lookup x
eval (a :+ b) = liftM2 (+) (eval a) (eval b)
eval (a :/ b) = do
  x <- eval a
  y <- eval b
  when (y == 0) $ throw "division by zero"
  say (show x ++ " / " ++ show y)
  return (x `div` y)
eval (Let x a b) = do
  v <- eval a
  say (x ++ " = " ++ show v)
  ReaderT (runReaderT (eval b) . ((x, v) :))

run t = runWriterT (runExceptT (runReaderT (eval t) []))

main :: IO ()
main = do
  let terms = [Let "x" (Lit 84 :/ Lit 2) (Var "x" :+ Lit (-2)), Let "z" (Lit 0) (Lit 1 :/ Var "z"), Var "q"]
  print terms
  mapM_ (print . runIdentity . run) terms
  mapM run terms >>= print
