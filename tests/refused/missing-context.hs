-- refused: needs `Ord a`

larger :: a -> a -> a
larger a b = if a > b then a else b
