-- refused: `->` is for `case`
sign x
  | x > 0 -> 1
