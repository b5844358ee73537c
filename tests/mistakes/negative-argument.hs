-- refused: `f (-1)`
one :: Int
one = abs -1
