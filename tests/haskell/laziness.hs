-- prints: (3581,9969216677189303386214405760200)
-- prints: Fork (Leaf 2) (Fork (Leaf 2) (Leaf 2))
-- prints: (1,2,2,3)
-- prints: ("ababa",[(1,'x'),(2,'y')],[1,2,4,8],True)
-- prints: ([1,2,1,2,1],7,1)
-- prints: ([2,4],["a","a"],())

data Tree = Leaf Int | Fork Tree Tree deriving Show
newtype Box = Box Int

primes :: [Int]
primes = 2 : filter (\n -> all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)) [3 ..]

fibs :: [Integer]
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

replaceMin :: Tree -> Tree
replaceMin t = new
  where
    (new, least) = go t
    go (Leaf n) = (Leaf least, n)
    go (Fork l r) = let { (l', a) = go l; (r', b) = go r } in (Fork l' r', min a b)

main :: IO ()
main = do
  print (primes !! 500, fibs !! 150)
  print (replaceMin (Fork (Leaf 4) (Fork (Leaf 2) (Leaf 9))))
  print ((\ ~(_, _) -> 1) undefined, case undefined of Box _ -> 2, length [undefined, undefined], fst (3, undefined))
  print (take 5 (cycle "ab"), zip [1 ..] "xy", takeWhile (< 9) (iterate (* 2) 1), or (True : undefined))
  print (let (a, b) = (1 : b, 2 : a) in take 5 a, foldr (\a _ -> a) 0 [7 ..], const 1 (1 `div` 0))
  print (take 2 (fst (span even [2, 4 ..])), take 2 (lines (cycle "a\n")), (undefined `seq`) `seq` ())
