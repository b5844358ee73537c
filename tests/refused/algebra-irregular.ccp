-- refused: `Nest` has no algebra

data Nest a = Nil | Cons a (Nest (a, a)) deriving Algebra
