-- refused: round differently

total :: [Double] -> Double
total = sum

total ==> [| foldr (+) 0 |]
