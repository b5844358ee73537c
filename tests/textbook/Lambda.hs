-- The lambda calculus: reduction, and inference of simple types.
import Data.List (union, (\\))

data Term = Var String | Lam String Term | Term :@ Term deriving Eq
infixl 9 :@

instance Show Term where
  showsPrec _ (Var x) = showString x
  showsPrec d (Lam x b) = showParen (d > 0) $ showChar '\\' . showString x . showString ". " . shows b
  showsPrec d (f :@ a) = showParen (d > 1) $ showsPrec 1 f . showChar ' ' . showsPrec 2 a

free :: Term -> [String]
free (Var x) = [x]
free (Lam x b) = free b \\ [x]
free (f :@ a) = free f `union` free a

subst :: String -> Term -> Term -> Term
subst x s t@(Var y) = if x == y then s else t
subst x s (f :@ a) = subst x s f :@ subst x s a
subst x s t@(Lam y b)
  | x == y = t
  | y `elem` free s = let y' = until (`notElem` (free s ++ free b)) (++ "'") y
                      in Lam y' (subst x s (subst y (Var y') b))
  | otherwise = Lam y (subst x s b)

normal :: Term -> Term
normal t = spine t []
  where spine (f :@ a) as = spine f (a : as)
        spine (Lam x b) [] = Lam x (normal b)
        spine (Lam x b) (a : as) = spine (subst x a b) as
        spine v as = foldl (:@) v (map normal as)

church n = Lam "f" (Lam "x" (iterate (Var "f" :@) (Var "x") !! n))

data Type = TV Int | Type :-> Type deriving (Eq, Show)
infixr 5 :->

unify :: [(Type, Type)] -> Maybe (Type -> Type)
unify [] = Just id
unify ((a, b) : r) | a == b = unify r
unify ((a :-> b, c :-> d) : r) = unify ((a, c) : (b, d) : r)
unify ((TV n, t) : r)
  | occurs t = Nothing
  | otherwise = (. s) <$> unify [(s a, s b) | (a, b) <- r]
  where occurs (TV m) = m == n
        occurs (a :-> b) = occurs a || occurs b
        s (a :-> b) = s a :-> s b
        s v = if v == TV n then t else v
unify ((a, b) : r) = unify ((b, a) : r)

infer :: Term -> Maybe Type
infer term = fmap ($ TV 1) (unify (equations [] 1 term))
  where equations env n (Var x) = [(TV n, t) | Just t <- [lookup x env]]
        equations env n (Lam x b) = (TV n, TV (2*n) :-> TV (2*n+1)) : equations ((x, TV (2*n)) : env) (2*n+1) b
        equations env n (f :@ a) = (TV (2*n), TV (2*n+1) :-> TV n) : equations env (2*n) f ++ equations env (2*n+1) a

main = do
  let [x, y, z] = map (Var . return) "xyz"
      s = Lam "x" (Lam "y" (Lam "z" (x :@ z :@ (y :@ z))))
      k = Lam "x" (Lam "y" x)
  print [s, normal (s :@ k :@ k), normal (k :@ y), normal (church 2 :@ church 3)]
  mapM_ (print . infer) [k, s, church 2, Lam "x" (x :@ x)]
