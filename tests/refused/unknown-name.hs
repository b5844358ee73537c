-- refused: did you mean `length`

size :: [a] -> Int
size x = lenght x
