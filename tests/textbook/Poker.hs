import Data.List
import Data.Ord
import Data.Bits (shiftL, shiftR, xor)

data Suit = Clubs | Diamonds | Hearts | Spades deriving (Eq, Ord, Enum, Bounded, Show)
data Card = Card { rank :: Int, suit :: Suit } deriving (Eq, Ord)

instance Show Card where
  show (Card r s) = ["23456789TJQKA" !! (r - 2), head (show s)]
  showList cs = showString (unwords (map show cs))

data Hand = High | Pair | TwoPair | Trips | Straight | Flush | FullHouse | Quads | StraightFlush
  deriving (Eq, Ord, Enum, Show)

classify :: [Card] -> (Hand, [Int])
classify cards = (kind, ranks)
  where
    (counts, ranks) = unzip . sortOn Down . map (\g -> (length g, head g)) . group . sort $ map rank cards
    flush = length (nubBy (\a b -> suit a == suit b) cards) == 1
    straight = length ranks == 5 && head ranks - last ranks == 4
    kind = case counts of
      4 : _ -> Quads
      [3, 2] -> FullHouse
      3 : _ -> Trips
      2 : 2 : _ -> TwoPair
      2 : _ -> Pair
      _ | straight && flush -> StraightFlush
        | flush -> Flush
        | straight -> Straight
        | otherwise -> High

xorshift :: Word -> Word
xorshift = step (`shiftL` 17) . step (`shiftR` 7) . step (`shiftL` 13)
  where step f x = x `xor` f x

shuffle :: Word -> [a] -> [a]
shuffle seed = map snd . sortBy (comparing fst) . zip (tail (iterate xorshift seed))

deck = Card <$> [2 .. 14] <*> [minBound .. maxBound]

deal :: Word -> [[Card]]
deal seed = take 10 (unfoldr (Just . splitAt 5) (shuffle seed deck))

main = do
  print (take 3 (iterate xorshift 88172645463325252))
  mapM_ (\h -> putStrLn (show h ++ "  " ++ show (classify h))) (deal 42)
  let hands = concatMap deal [1 .. 60]
  print (maximumBy (comparing classify) hands)
  print [(k, length (filter ((== k) . fst . classify) hands)) | k <- [High ..]]
