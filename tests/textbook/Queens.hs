import Control.Monad
import Data.List (delete, sortOn, (\\))

queens :: Int -> [[Int]]
queens n = foldM place [] [1..n]
  where place qs _ = do
          q <- [1..n] \\ qs
          guard $ and [abs (q - c) /= d | (d, c) <- zip [1..] qs]
          return (q:qs)

jumps :: Int -> (Int, Int) -> [(Int, Int)]
jumps n (c, r) = do
  (dc, dr) <- [(1,2),(2,1)]
  [sc, sr] <- replicateM 2 [1,-1]
  let to@(c', r') = (c + sc*dc, r + sr*dr)
  guard (c' `elem` [1..n] && r' `elem` [1..n])
  return to

tour n = head (go [(1,1)])
  where go path@(here:_)
          | length path == n*n = [reverse path]
          | otherwise = msum [go (p:path) | p <- sortOn (length . free) (free here)]
          where free p = filter (`notElem` path) (jumps n p)

hanoi :: Int -> a -> a -> a -> [(a, a)]
hanoi 0 _ _ _ = []
hanoi n from to via = hanoi (n-1) from via to ++ [(from, to)] ++ hanoi (n-1) via to from

powerset :: [a] -> [[a]]
powerset = filterM (const [True, False])

perms [] = [[]]
perms xs = [x:ps | x <- xs, ps <- perms (delete x xs)]

main = do
  print (map (length . queens) [1..7], head (queens 8))
  print (tour 5)
  print (hanoi 3 'a' 'c' 'b', length (hanoi 12 1 2 3))
  print [s | s <- powerset [3,9,8,4,5,7], sum s == 15]
  print [p | p@[a,b,c,d,e] <- perms [1..5], a + b == d + e, c > a]
