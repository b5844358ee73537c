-- refused: a calculation is written
rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]

rev => accumulate
