-- Reach a target number from a few others with the four operations.
import Data.List (sortOn, permutations, subsequences)

data Op = Plus | Minus | Times | Over deriving (Eq, Enum, Bounded)
data Expr = Num Int | Bin Op Expr Expr

instance Show Op where
   show o = ["+-*/" !! fromEnum o]

instance Show Expr where
   showsPrec _ (Num n)     = shows n
   showsPrec p (Bin o l r) = showParen (p > q) $ showsPrec q l . shows o . showsPrec (q+1) r
      where q = if o `elem` [Plus, Minus] then 6 else 7

combine :: Op -> Int -> Int -> Maybe Int
combine Plus  x y | x <= y                  = Just (x+y)
combine Minus x y | x > y                   = Just (x-y)
combine Times x y | 1 < x, x <= y           = Just (x*y)
combine Over  x y | y > 1, x `mod` y == 0   = Just (x `div` y)
combine _     _ _                           = Nothing

cuts :: [a] -> [([a],[a])]
cuts xs = [splitAt i xs | i <- [1 .. length xs - 1]]

build :: [Int] -> [(Expr,Int)]
build [n] = [(Num n, n)]
build ns  = [(Bin o l r, v) | (ls,rs) <- cuts ns
                            , (l,x)   <- build ls
                            , (r,y)   <- build rs
                            , o       <- [minBound ..]
                            , Just v  <- [combine o x y]]

size :: Expr -> Int
size (Num _)     = 1
size (Bin _ l r) = size l + size r

leaves :: Expr -> [Int]
leaves (Num n)     = [n]
leaves (Bin _ l r) = leaves l ++ leaves r

solve :: [Int] -> Int -> [Expr]
solve ns t = [e | s <- subsequences ns, p <- permutations s, (e,v) <- build p, v == t]

main :: IO ()
main = do let es = solve [2,3,7,10,25] 211
          print (length es)
          mapM_ print (take 8 (sortOn size es))
          print (map leaves (take 5 es))
