-- refused: `\case` lambdas are not supported
total :: [Int] -> Int
total = \case { [] -> 0; a : x -> a + total x }

total ==> toFold
