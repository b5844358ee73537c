-- changes: bestTail
-- same: map bestTail [[], [-1], [3, -4, 2, -1, 5], [9, -1, -1]]
-- fast: 200000: bestTail [1 .. n] == n * (n + 1) `div` 2
-- timed: bestTail @ [1 .. 5000]

tails :: [a] -> [[a]]
tails [] = [[]]
tails (a : x) = (a : x) : tails x

bestTail :: [Int] -> Int
bestTail = foldr max 0 . map sum . tails
