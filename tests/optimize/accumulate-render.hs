-- changes: render
-- same: map render [Lit 1, chain 3, Add (chain 1) (chain 2)]
-- fast: 100000: length (render (chain n)) == 4 * n + 1
-- timed: length . render @ chain 5000

data Expr = Lit Int | Add Expr Expr

render :: Expr -> String
render (Lit n) = show n
render (Add a b) = "(" ++ render a ++ "+" ++ render b ++ ")"

chain :: Int -> Expr
chain 0 = Lit 0
chain n = Add (chain (n - 1)) (Lit 1)
