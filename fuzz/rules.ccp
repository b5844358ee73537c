commute, swap :: Code Int -> Code Int
commute [| x + y |] = [| y + x |]
swap [| x - y |] = [| y - x |]
