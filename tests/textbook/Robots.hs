{-# LANGUAGE BangPatterns #-}
import Data.List (foldl')
import Text.Read (readMaybe)

data Bearing = North | East | South | West deriving (Eq, Show, Read, Enum, Bounded)
data Command = Turn Side | Forward Int | Face Bearing | Repeat Int [Command] deriving (Show, Read)
data Side = L | R deriving (Show, Read)

data Robot = Robot
  { bearing  :: !Bearing
  , position :: !(Integer, Integer)
  , odometer :: !Int
  } deriving (Eq, Show)

next, previous :: (Eq a, Enum a, Bounded a) => a -> a
next x = if x == maxBound then minBound else succ x
previous x = if x == minBound then maxBound else pred x

obey :: Robot -> Command -> Robot
obey r (Turn L) = r { bearing = previous (bearing r) }
obey r (Turn R) = r { bearing = next (bearing r) }
obey r (Face b) = r { bearing = b }
obey r (Repeat n cs) = foldl' obey r (concat (replicate n cs))
obey r@Robot { position = (!x, !y) } (Forward n) = r { position = to, odometer = odometer r + abs n }
  where
    d = toInteger n
    to = case bearing r of
      North -> (x, y + d)
      East  -> (x + d, y)
      South -> (x, y - d)
      West  -> (x - d, y)

newtype Clock = Clock Int deriving (Eq, Ord)

instance Show Clock where
  show (Clock m) = two (m `div` 60) ++ ":" ++ two (m `mod` 60)
    where two n = ['0' | n < 10] ++ show n

instance Read Clock where
  readsPrec _ s = [(clock h m, u) | (h, ':' : t) <- reads s, (m, u) <- reads t]

clock :: Int -> Int -> Clock
clock h m = Clock ((60 * h + m) `mod` 1440)

main :: IO ()
main = do
  let script = ["Forward 3", "Turn R", "Repeat 1000 [Forward 2, Turn L, Forward (-1), Turn R]", "Jump", " ( Face  West ) ", "Turn"]
      parsed = map readMaybe script
  print parsed
  mapM_ print (scanl obey (Robot North (0, 0) 0) [c | Just c <- parsed])
  print (read "[23:75, 7:05]" :: [Clock], clock (-1) (-30), readMaybe "noon" :: Maybe Clock)
