import Data.List (intercalate, transpose)

data Month = January | February | March | April | May | June | July
           | August | September | October | November | December
           deriving (Eq, Ord, Enum, Bounded, Show, Read)
data Weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun deriving (Eq, Enum, Show)
data Date = Date { year :: Int, month :: Month, day :: Int } deriving (Eq, Ord, Show, Read)

leap :: Int -> Bool
leap y | y `mod` 100 == 0 = y `mod` 400 == 0
       | otherwise        = y `mod` 4 == 0

daysIn :: Int -> Month -> Int
daysIn y February = if leap y then 29 else 28
daysIn _ m | m `elem` [April, June, September, November] = 30
           | otherwise = 31

ordinal :: Date -> Int
ordinal (Date y m d) = 365 * p + p `div` 4 - p `div` 100 + p `div` 400 + sum (map (daysIn y) (takeWhile (< m) [January ..])) + d
  where p = y - 1

weekday :: Date -> Weekday
weekday date = toEnum ((ordinal date - 1) `mod` 7)

rjustify n s = replicate (n - length s) ' ' ++ s

chunks :: Int -> [a] -> [[a]]
chunks n = takeWhile (not . null) . map (take n) . iterate (drop n)

page :: Int -> Month -> [String]
page y m = rjustify 21 (show m ++ " " ++ show y) : map (concatMap (rjustify 3)) (heading : chunks 7 cells)
  where heading = map (take 2 . show) [Mon ..]
        cells   = take 42 (replicate (fromEnum (weekday (Date y m 1))) "" ++ map show [1 .. daysIn y m] ++ repeat "")

inWords :: Int -> String
inWords n
  | n < 20    = units !! n
  | n < 100   = tens !! (n `div` 10 - 2) ++ rest "-" 10
  | n < 1000  = inWords (n `div` 100) ++ " hundred" ++ rest " and " 100
  | otherwise = inWords (n `div` 1000) ++ " thousand" ++ rest (if n `mod` 1000 < 100 then " and " else " ") 1000
  where rest link k = if n `mod` k == 0 then "" else link ++ inWords (n `mod` k)
        units = words "zero one two three four five six seven eight nine ten eleven twelve \
                      \thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
        tens  = words "twenty thirty forty fifty sixty seventy eighty ninety"

main = do
  putStr . unlines . map (intercalate "  ") . transpose $ map (page 2024) [January .. March]
  print [d | m <- [minBound ..], let d = Date 2026 m 13, weekday d == Fri]
  print (ordinal (read "Date { year = 2000, month = March, day = 1 }") - ordinal (Date 1970 January 1))
  mapM_ (putStrLn . inWords) [0, 17, 40, 308, 2024, 999999]
