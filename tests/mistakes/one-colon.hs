-- refused: two colons
same : Int -> Int
same x = x
