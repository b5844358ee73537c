import Control.Monad (when, unless, zipWithM)
import Data.Either (partitionEithers)

data Problem = Incomplete | BadRoll { index :: Int, pins :: Int } | TooMany
  deriving (Eq, Show)

score :: [Int] -> Either Problem Int
score rolls = zipWithM check [0 ..] rolls >>= frames 10
  where
    check i p = do
      unless (p `elem` [0 .. 10]) $ Left BadRoll { index = i, pins = p }
      pure p

    frames :: Int -> [Int] -> Either Problem Int
    frames 0 rest = when (length rest > 0) (Left TooMany) >> Right 0
    frames 1 [a, b, c] | a + b >= 10 = Right (a + b + c)
    frames n (10 : rest@(b : c : _)) = (10 + b + c +) <$> frames (n - 1) rest
    frames n (a : b : rest)
      | a + b < 10 = (a + b +) <$> frames (n - 1) rest
      | c : _ <- rest = (10 + c +) <$> frames (n - 1) rest
    frames _ _ = Left Incomplete

data Validation e a = Failure e | Success a deriving Show

instance Functor (Validation e) where
  fmap _ (Failure e) = Failure e
  fmap f (Success a) = Success (f a)

instance Semigroup e => Applicative (Validation e) where
  pure = Success
  Failure e <*> Failure e' = Failure (e <> e')
  Failure e <*> _ = Failure e
  Success f <*> v = f <$> v

games = [replicate 12 10, replicate 21 5, take 20 (cycle [3, 6]), [1, 2, 3], 4 : 11 : replicate 18 0, replicate 22 1]

main :: IO ()
main = do
  mapM_ (print . score) games
  print (partitionEithers (map score games))
  print (traverse score (take 3 games), mapM score games)
  print (traverse (either (Failure . (: [])) Success . score) games)
