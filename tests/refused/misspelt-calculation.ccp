-- refused: did you mean `normalize`?

count :: [Int] -> Int
count = length . map abs

count ==> normalise
