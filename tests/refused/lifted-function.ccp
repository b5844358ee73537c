-- refused: cannot be lifted

apply :: (Int -> Int) -> Code Int
apply f = [| f 1 |]
