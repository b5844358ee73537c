-- refused: expected `Int`, found `[Char]`

size :: Int
size = "three"
