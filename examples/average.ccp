-- Two traversals of one list become one (Sheard and Fegaras, sections 2.1 and 5.2).
--
-- is: (average [3, 1, 4, 1, 5], both [3, 1, 4], mean [0.1, 0.2, 0.3]) = (2,(3,8),0.20000000000000004)
-- gone: average: len total
-- gone: both: foldList
-- gone: mean: sum length

len, total :: [Int] -> Int
len [] = 0
len (_ : xs) = 1 + len xs
total [] = 0
total (a : xs) = a + total xs

average :: [Int] -> Int
average x = total x `div` len x

average ==> tupling

both :: [Int] -> (Int, Int)
both x = (foldList 0 (\_ r -> 1 + r) x, foldList 0 (+) x)

both ==> tupling

-- GHC adds Doubles from the left, so this becomes a loop that does too.
mean :: [Double] -> Double
mean x = sum x / fromIntegral (length x)

mean ==> tupling
