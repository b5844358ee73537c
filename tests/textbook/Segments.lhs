\documentclass{article}
\begin{document}
\section{Problems about segments}

Each specification generates all candidates, and picks the best.

\begin{code}
import Data.List (inits, tails, maximumBy)
import Data.Ord (comparing)

segments :: [a] -> [[a]]
segments = concat . map inits . tails

bestSum :: [Integer] -> Integer
bestSum = maximum . map sum . segments

runningTotals :: [Int] -> [Int]
runningTotals = map sum . inits
\end{code}

The linear version is a scan.

\begin{code}
bestSum' :: [Integer] -> Integer
bestSum' = maximum . scanr (\x y -> 0 `max` (x + y)) 0

longest :: ([a] -> Bool) -> [a] -> [a]
longest p = maximumBy (comparing length) . filter p . segments

ascending xs = and (zipWith (<=) xs (drop 1 xs))

steep :: [Int] -> Bool
steep []     = True
steep (x:xs) = x > sum xs && steep xs

surpassers :: Ord a => [a] -> [Int]
surpassers xs = [length (filter (z <) zs) | z : zs <- tails xs]

main :: IO ()
main = do
  let xs = [(n * n * 7) `mod` 23 - 11 | n <- [1 .. 40]]
  print xs
  print (bestSum xs, bestSum' xs, bestSum [])
  print (runningTotals (map fromInteger xs))
  print (longest ascending xs, longest (\s -> s == reverse s) "abracadabbadoo")
  print (map steep [[20, 9, 4, 2], [8, 5, 3], []])
  print (surpassers "calculating")
\end{code}
\end{document}
