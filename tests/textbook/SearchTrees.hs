-- Red-black trees, queues and tries behind small interfaces.
import Prelude hiding (lookup)
import qualified Prelude as P
import Data.Maybe (fromMaybe)

data Colour = R | B deriving (Show, Eq)
data Map k v = E | T Colour (Map k v) (k, v) (Map k v) deriving Show

lookup :: Ord k => k -> Map k v -> Maybe v
lookup _ E = Nothing
lookup k (T _ l (k', v) r) | k < k' = lookup k l
                           | k > k' = lookup k r
                           | otherwise = Just v

insertWith :: Ord k => (v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWith f k v t = T B a y b
  where
    T _ a y b = ins t
    ins E = T R E (k, v) E
    ins (T c l e@(k', v') r)
      | k < k' = fix c (ins l) e r
      | k > k' = fix c l e (ins r)
      | otherwise = T c l (k, f v v') r

fix B (T R (T R p u q) v r) w s = rebuilt p u q v r w s
fix B (T R p u (T R q v r)) w s = rebuilt p u q v r w s
fix B p u (T R (T R q v r) w s) = rebuilt p u q v r w s
fix B p u (T R q v (T R r w s)) = rebuilt p u q v r w s
fix c l e r = T c l e r

rebuilt p u q v r w s = T R (T B p u q) v (T B r w s)

toList :: Map k v -> [(k, v)]
toList E = []
toList (T _ l e r) = toList l ++ e : toList r

blackHeight :: Map k v -> Int
blackHeight E = 1
blackHeight (T c l _ _) = blackHeight l + (if c == B then 1 else 0)

valid :: Map k v -> Bool
valid E = True
valid (T _ l _ r) = blackHeight l == blackHeight r && valid l && valid r

class Queue q where
  empty :: q a
  push :: a -> q a -> q a
  pop :: q a -> Maybe (a, q a)

data Batched a = Batched [a] [a]

instance Queue [] where
  empty = []
  push = (:)
  pop xs = case xs of { [] -> Nothing; y : ys -> Just (y, ys) }

instance Queue Batched where
  empty = Batched [] []
  push x (Batched f r) = Batched f (x : r)
  pop (Batched [] []) = Nothing
  pop (Batched [] r) = pop (Batched (reverse r) [])
  pop (Batched (x : f) r) = Just (x, Batched f r)

visit :: Queue q => q (Map k v) -> [k]
visit q = case pop q of
  Nothing -> []
  Just (E, rest) -> visit rest
  Just (T _ l (k, _) r, rest) -> k : visit (push r (push l rest))

data Trie = Trie Bool [(Char, Trie)]

addWord "" (Trie _ kids) = Trie True kids
addWord (c : cs) (Trie end kids) = Trie end ((c, addWord cs kid) : filter ((/= c) . fst) kids)
  where kid = fromMaybe (Trie False []) (P.lookup c kids)

wordsOf (Trie end kids) = ["" | end] ++ [c : w | (c, t) <- kids, w <- wordsOf t]

main = do
  let counts = foldr (\w -> insertWith (+) w 1) E (words "to and fro and to the sea and back to bed")
      big = foldl (\t k -> insertWith const k () t) E [1 .. 2000 :: Int]
  print counts
  print (toList counts, lookup "and" counts, lookup "or" counts)
  print (valid big, blackHeight big, length (toList big))
  print (visit [counts], visit (push counts (Batched [] [])))
  print (wordsOf (foldr addWord (Trie False []) ["tea", "ten", "to", "t", "inn"]))
