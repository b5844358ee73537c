import Data.Ratio
import Data.List (sortOn)

data PitchClass = C | Cs | D | Ds | E | F | Fs | G | Gs | A | As | B
  deriving (Eq, Ord, Show, Read, Enum, Bounded)
type Pitch = (PitchClass, Int)
type Dur = Rational

infixr 5 :+:, :=:
data Music = Note Dur Pitch | Rest Dur | Music :+: Music | Music :=: Music | Faster Rational Music | Up Int Music
  deriving (Show, Eq)

data Event = Event { onset :: Rational, key :: Int, lasts :: Dur } deriving (Show, Eq, Ord)

number :: Pitch -> Int
number (pc, o) = 12 * o + fromEnum pc

pitch :: Int -> Pitch
pitch n = let (o, i) = n `divMod` 12 in (toEnum i, o)

hertz :: Int -> Double
hertz n = 440 * 2 ** (fromIntegral (n - number (A, 4)) / 12)

line :: [Music] -> Music
line = foldr1 (:+:)

dur :: Music -> Dur
dur (Note d _)   = d
dur (Rest d)     = d
dur (a :+: b)    = dur a + dur b
dur (a :=: b)    = dur a `max` dur b
dur (Faster r m) = dur m / r
dur (Up _ m)     = dur m

perform :: Rational -> Rational -> Int -> Music -> [Event]
perform t s k m = case m of
  Note d p   -> [Event { onset = t, key = number p + k, lasts = d * s }]
  Rest _     -> []
  a :+: b    -> perform t s k a ++ perform (t + dur a * s) s k b
  a :=: b    -> sortOn onset (perform t s k a ++ perform t s k b)
  Faster r a -> perform t (s / r) k a
  Up i a     -> perform t s (k + i) a

main :: IO ()
main = do
  let tune  = line [Note (1 % 4) (read p, 4) | p <- words "C E G As"]
      canon = tune :=: (Rest 0.5 :+: Up 7 (Faster (3 / 2) tune))
  print canon
  print (dur canon, numerator (dur canon), fromRational (dur canon) :: Double)
  mapM_ print (perform 0 1 0 canon)
  print [(pitch (key e), round (hertz (key e))) | e <- perform 0 1 0 canon]
  print ([minBound .. maxBound :: PitchClass], [C, D ..], [B, Gs .. D])
