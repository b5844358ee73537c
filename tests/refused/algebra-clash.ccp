-- refused: `foldNat` has two definitions

data Nat = Z | S Nat deriving Algebra

foldNat z _ Z = z
