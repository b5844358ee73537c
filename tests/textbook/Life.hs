import Data.List (nub, sort, group)

type Cell = (Int,Int)

neighbours :: Cell -> [Cell]
neighbours (x,y) = [((x+dx) `mod` 10, (y+dy) `mod` 8) | dx <- [-1..1], dy <- [-1..1], (dx,dy) /= (0,0)]

generation :: [Cell] -> [Cell]
generation alive = [c | g@(c:_) <- group (sort (concatMap neighbours alive)),
                        length g == 3 || length g == 2 && c `elem` alive]

display :: [Cell] -> IO ()
display alive = sequence_ [putStrLn [if (x,y) `elem` alive then 'O' else '.' | x <- [0..9]] | y <- [0..7]]

rule :: Int -> [Bool] -> [Bool]
rule n cells = zipWith3 new (False : cells) cells (tail cells ++ [False])
   where
      new l c r = odd (n `div` 2 ^ foldl (\a b -> 2*a + fromEnum b) 0 [l,c,r])

animate :: Int -> [Cell] -> IO ()
animate 0 _     = return ()
animate n alive = do display alive
                     putChar '\n'
                     animate (n-1) (iterate generation alive !! 6)

main :: IO ()
main = do animate 3 [(1,0),(2,1),(0,2),(1,2),(2,2)]
          print (length (nub (take 60 (iterate generation [(3,3),(4,3),(4,2),(4,4),(5,2)]))))
          mapM_ (putStrLn . map (" #" !!) . map fromEnum)
                (take 12 (iterate (rule 30) [i == 12 | i <- [0..24]]))
