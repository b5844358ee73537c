-- refused: has no solution

next :: Int -> Int
next n = n + 1

unit :: Code Int -> Code Int
unit [| 0 + a |] = [| a |]

next ==> somewhere unit
