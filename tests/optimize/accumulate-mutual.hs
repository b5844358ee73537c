-- changes: showE showD varsE varsD countVars
-- same: (showE (nested 2), varsE (nested 2), take 6 (showE (LetE (Decl "long" undefined) undefined)))
-- fast: 30000: length (showE (nested n)) > n && countVars (nested n) == n + 1
-- gone: countVars: varsE varsD ++
-- timed: length . showE @ nested 500

data Expr = Num Int | Var String | Plus Expr Expr | LetE Decl Expr
data Decl = Decl String Expr | Both Decl Decl

showE :: Expr -> String
showE (Num n) = show n
showE (Var v) = v
showE (Plus a b) = "(" ++ showE a ++ " + " ++ showE b ++ ")"
showE (LetE d e) = "let " ++ showD d ++ " in " ++ showE e

showD :: Decl -> String
showD (Decl v e) = v ++ " = " ++ showE e
showD (Both a b) = showD a ++ "; " ++ showD b

varsE :: Expr -> [String]
varsE (Num _) = []
varsE (Var v) = [v]
varsE (Plus a b) = varsE a ++ varsE b
varsE (LetE d e) = varsD d ++ varsE e

varsD :: Decl -> [String]
varsD (Decl _ e) = varsE e
varsD (Both a b) = varsD a ++ varsD b

countVars :: Expr -> Int
countVars e = length (varsE e)

nested :: Int -> Expr
nested 0 = Var "x"
nested n = LetE (Both (Decl "a" (nested (n - 1))) (Decl "b" (Num n))) (Plus (Var "a") (Num 1))
