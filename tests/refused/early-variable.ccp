-- refused: has no value yet

power :: Int -> Code Int
power n = [| n |]

wrong :: Code (Int -> Int)
wrong = [| \n -> $(power n) |]
