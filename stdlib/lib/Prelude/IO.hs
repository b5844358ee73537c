-- Output.
module Prelude.IO where

import Prelude.Basic
import Prelude.List
import Prelude.Monad
import Prelude.Monoid
import Prelude.Primitive
import Prelude.Show

type FilePath = String

-- An action's effects happen each time its function is applied and the result is forced.
data IO a = IO (() -> Done a)

-- The box lets effects be forced while the value stays lazy.
data Done a = Done a

perform :: IO a -> Done a
perform (IO f) = f ()

runIO :: IO a -> ()
runIO m = case perform m of Done _ -> ()

instance Functor IO where
  fmap f m = IO (\_ -> case perform m of Done a -> Done (f a))

instance Applicative IO where
  pure a = IO (\_ -> Done a)
  m <*> n = IO (\_ -> case perform m of Done f -> case perform n of Done a -> Done (f a))
  m *> n = m >> n

-- The second action is a tail call, so a loop of actions needs no stack.
instance Monad IO where
  m >>= f = IO (\_ -> case perform m of Done a -> perform (f a))
  m >> n = IO (\_ -> case perform m of Done _ -> perform n)

instance MonadFail IO where
  fail message = IO (\_ -> error ("user error (" ++ message ++ ")"))

instance Semigroup a => Semigroup (IO a) where
  m <> n = liftA2 (<>) m n

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

putChar :: Char -> IO ()
putChar c = putStr [c]

putStr, putStrLn :: String -> IO ()
putStr s = IO (\_ -> write s)
putStrLn s = IO (\_ -> case write s of Done _ -> write "\n")

print :: Show a => a -> IO ()
print a = putStrLn (show a)

write :: String -> Done ()
write [] = Done ()
write (c : s) = case primPutChar c of () -> write s
