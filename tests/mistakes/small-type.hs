-- refused: did you mean `Int`?
next :: int -> int
next x = x + 1
