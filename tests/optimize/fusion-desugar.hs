-- changes: value
-- same: map value [Num 3, Neg (Num 3), Sub (Num 1) (Twice (Neg (Num 4))), Twice (Twice (Num 5))]
-- gone: value: Lit Add Mul
-- timed: value @ let e n = if n == (0 :: Int) then Num 1 else Sub (Neg (e (n - 1))) (Twice (e (n - 1))) in e 16

data Surface = Num Int | Neg Surface | Sub Surface Surface | Twice Surface
data Core = Lit Int | Add Core Core | Mul Core Core

desugar :: Surface -> Core
desugar (Num n) = Lit n
desugar (Neg e) = Mul (Lit (-1)) (desugar e)
desugar (Sub a b) = Add (desugar a) (Mul (Lit (-1)) (desugar b))
desugar (Twice e) = Mul (Lit 2) (desugar e)

eval :: Core -> Int
eval (Lit n) = n
eval (Add a b) = eval a + eval b
eval (Mul a b) = eval a * eval b

value :: Surface -> Int
value e = eval (desugar e)
