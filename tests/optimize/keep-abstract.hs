-- A result cannot take apart a type whose constructors its module keeps to itself.
--
-- changes: count
-- same: (total (single 1 `union` single 2), count [1, 2])

import Bag

total :: Bag -> Int
total = sum . items

count :: [Int] -> Int
count = length . map single
