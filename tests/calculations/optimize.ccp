-- optimize as a calculation: it never fails, and takes laws alone, in a list or in a pair.
--
-- eval: optimize [| \x -> x + 1 |] => [| \x -> x + 1 |]
-- eval: optimizeWith ([] :: [Code Int -> Code Int]) [| not |] => [| not |]
-- eval: optimizeWith (sizeOfSorted, twice) [| \x -> length (sort (reverse (reverse x))) + 0 |] => [| \xs -> length xs + 0 |]
-- same: (rev "abc", sizes [[2, 1], [], [3]], viaFast [1, 2, 3])
-- fast: 100000: head (rev [1 .. n]) == n && viaFast [1 .. n] == n
-- gone: sizes: sort map
-- changes: count
-- derives: viaFast x = length (rev x)

import Data.List (sort)

rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]

rev ==> optimize

sizeOfSorted :: Code Int -> Code Int
sizeOfSorted [| length (sort x) |] = [| length x |]

twice :: Code [a] -> Code [a]
twice [| reverse (reverse x) |] = [| x |]

-- The law's left side appears only when the maps are fused.
sizes :: [[Int]] -> Int
sizes = sum . map length . map sort

sizes ==> optimizeWith [sizeOfSorted]

-- The command does not go back to the original of a function that has a calculation.
viaFast :: [Int] -> Int
viaFast x = length (rev x)

count :: [Int] -> Int
count = length . filter even
