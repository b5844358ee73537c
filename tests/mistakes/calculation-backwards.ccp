-- refused: left of `==>` goes the function
rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]

accumulate ==> rev
