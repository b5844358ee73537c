-- refused: do not indent it
rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]

  rev ==> accumulate
