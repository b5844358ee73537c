-- refused: for a pattern variable, write `?p`

p :: Double -> Double
p x = x * x

twice :: Code [a] -> Code [a]
twice [| filter p (filter q x) |] = [| filter (\a -> q a && p a) x |]
