-- changes: compile runExp codeSize
-- same: (map (runExp . deep) [0 .. 4], codeSize (deep 3))
-- fast: 50000: codeSize (deep n) == length (compile (deep n)) && length (runExp (deep n)) == 1
-- gone: runExp: Push AddOp ++
-- timed: \e -> (runExp e, codeSize e) @ deep 1000

data Exp = Val Int | Add Exp Exp | Mul Exp Exp | Neg Exp
data Op = Push Int | AddOp | MulOp | NegOp

compile :: Exp -> [Op]
compile (Val n) = [Push n]
compile (Add a b) = compile a ++ compile b ++ [AddOp]
compile (Mul a b) = compile a ++ compile b ++ [MulOp]
compile (Neg a) = compile a ++ [NegOp]

exec :: [Op] -> [Int] -> [Int]
exec [] s = s
exec (Push n : c) s = exec c (n : s)
exec (AddOp : c) (b : a : s) = exec c (a + b : s)
exec (MulOp : c) (b : a : s) = exec c (a * b : s)
exec (NegOp : c) (a : s) = exec c (negate a : s)

runExp :: Exp -> [Int]
runExp e = exec (compile e) []

codeSize :: Exp -> Int
codeSize e = length (compile e)

deep :: Int -> Exp
deep 0 = Val 1
deep n = Add (Neg (deep (n - 1))) (Mul (Val n) (Val 2))
