-- refused: write `Code` before its type
unit :: Int -> Int
unit [| 1 * x |] = [| x |]
