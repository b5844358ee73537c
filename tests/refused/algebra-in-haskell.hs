-- refused: plain Haskell cannot derive `Algebra`

data Nat = Z | S Nat deriving Algebra
