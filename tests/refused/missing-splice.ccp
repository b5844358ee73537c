-- refused: splice

next :: Code Int -> Code Int
next c = [| c + 1 |]
