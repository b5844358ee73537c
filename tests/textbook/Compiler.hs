-- An imperative language: its interpreter, and a compiler to a stack machine.
import Data.Maybe (fromMaybe)

data Expr = Val Integer | Var Char | App Op Expr Expr deriving Show
data Op = Add | Sub | Mul deriving (Show, Eq)
data Stmt = Char := Expr | While Expr Stmt | Block [Stmt] deriving Show
infix 1 :=

type Store = [(Char, Integer)]

fetch x = fromMaybe 0 . lookup x
store x v s = (x, v) : [b | b <- s, fst b /= x]

operator :: Op -> Integer -> Integer -> Integer
operator o = case o of Add -> (+)
                       Sub -> (-)
                       Mul -> (*)

eval :: Store -> Expr -> Integer
eval _ (Val n)     = n
eval s (Var x)     = fetch x s
eval s (App o a b) = operator o (eval s a) (eval s b)

interpret :: Stmt -> Store -> Store
interpret (x := e) s      = store x (eval s e) s
interpret (Block ss) s    = foldl (flip interpret) s ss
interpret w@(While c b) s = if eval s c == 0 then s else interpret w (interpret b s)

data Instr = PUSH Integer | LOAD Char | SAVE Char | DO Op | JUMP Int | JUMPZ Int deriving Show

code :: Expr -> [Instr]
code (Val n)     = [PUSH n]
code (Var x)     = [LOAD x]
code (App o a b) = code a ++ code b ++ [DO o]

compile :: Stmt -> [Instr]
compile (x := e)    = code e ++ [SAVE x]
compile (Block ss)  = concatMap compile ss
compile (While c b) = test ++ [JUMPZ (length body + 2)] ++ body ++ [JUMP (negate (length test + length body + 1))]
  where test = code c
        body = compile b

codeSize :: Expr -> Int
codeSize e = length (code e)

execute :: [Instr] -> Store
execute program = go 0 [] []
  where
    go pc stack s
      | pc >= length program = s
      | otherwise = case (program !! pc, stack) of
          (PUSH n, _)        -> go (pc + 1) (n : stack) s
          (LOAD x, _)        -> go (pc + 1) (fetch x s : stack) s
          (SAVE x, v : vs)   -> go (pc + 1) vs (store x v s)
          (DO o, b : a : vs) -> go (pc + 1) (operator o a b : vs) s
          (JUMP d, _)        -> go (pc + d) stack s
          (JUMPZ d, v : vs)  -> go (pc + if v == 0 then d else 1) vs s

factorial n = Block ['r' := Val 1, 'n' := Val n, While (Var 'n') (Block ['r' := App Mul (Var 'r') (Var 'n'), 'n' := App Sub (Var 'n') (Val 1)])]

main = do
  print (factorial 3)
  print (compile (factorial 3))
  print (interpret (factorial 25) [], execute (compile (factorial 25)))
  print (codeSize (iterate (\e -> App Add e e) (Val 1) !! 10))
