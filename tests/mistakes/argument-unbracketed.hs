-- refused: put the argument in parentheses
main = putStrLn "a" ++ "b"
