module Rules where

square :: Int -> Int
square a = a * a

squares :: Code Int -> Code Int
squares [| a * a |] = [| square a |]
