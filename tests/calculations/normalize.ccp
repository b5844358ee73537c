-- same: map value [Num 3, Sub (Num 1) (Twice (Neg (Num 4)))]
-- same: (products [1, 2, 3] [4, 2, 9], score [3, 1, 4, 1, 5], sumSquares 10, oddSquares 9, oddSquares 0)
-- same: (quicksort [3, 1, 4, 1, 5], weight rose, nodes rose, dot [1, 2, 3] [4, 5], twiceBack [1, 2])
-- same: (biggest [3, -9, 4], alternate [1, 2, 3], above [1, 5, 2], constants program, forestSize (double forest))
-- same: upToTheEnd (maxBound - 2)
-- fast: 100000: total (comb n) == n * (n + 1) `div` 2
-- fast: 100000: backwards [1 .. n] == [n + 1, n .. 2]
-- gone: value: Lit Add Mul
-- gone: products: <- concatMap ++ sum
-- gone: score: map filter sum
-- gone: sumSquares: upto map :
-- gone: oddSquares: .. concatMap :
-- gone: quicksort: Tip Fork ++
-- gone: weight: relabel
-- gone: nodes: labels concatMap
-- gone: total: leaves ++
-- gone: dot: zipWith map
-- gone: biggest: map
-- gone: alternate: map
-- gone: above: map
-- gone: constants: literals ++
-- gone: doubledSize: double
-- derives: twiceBack x = x

data Surface = Num Int | Neg Surface | Sub Surface Surface | Twice Surface
data Core = Lit Int | Add Core Core | Mul Core Core
data Tree a = Tip | Fork (Tree a) a (Tree a)
data Rose a = Rose a [Rose a]
data Leafy = Leaf Int | Node Leafy Leafy
data Expr = Const Int | Plus Expr Expr | Block [Stmt] Expr
data Stmt = Print Expr | Then Stmt Stmt
data Plant = Plant Int Forest
data Forest = Bare | Grove Plant Forest

desugar :: Surface -> Core
desugar (Num n) = Lit n
desugar (Neg e) = Mul (Lit (-1)) (desugar e)
desugar (Sub a b) = Add (desugar a) (Mul (Lit (-1)) (desugar b))
desugar (Twice e) = Mul (Lit 2) (desugar e)

eval :: Core -> Int
eval e = case e of { Lit n -> n; Add a b -> eval a + eval b; Mul a b -> eval a * eval b }

value :: Surface -> Int
value = eval . desugar

products :: [Int] -> [Int] -> Int
products xs ys = sum [x * y | x <- xs, y <- ys, x /= y]

score, biggest, alternate, above :: [Int] -> Int
score = sum . map (* 3) . filter even . map (+ 1)
biggest x = maximum (map abs x)
alternate = evens . map (* 2)
above xs = go 0 ys
  where
    ys = map (+ 1) xs
    go !s [] = s
    go !s (a : x) | a > 3 = go (s + a) x
                  | otherwise = go s x

evens, odds :: [Int] -> Int
evens [] = 0
evens (a : x) = a + odds x
odds [] = 0
odds (_ : x) = evens x

upto :: Int -> Int -> [Int]
upto m n = if m > n then [] else m : upto (m + 1) n

sumSquares, oddSquares, upToTheEnd :: Int -> Int
sumSquares n = sum (map (\x -> x * x) (upto 1 n))
oddSquares n = sum [i * i | i <- [1 .. n], odd i]
upToTheEnd n = length [n .. maxBound]

grow :: [Int] -> Tree Int
grow [] = Tip
grow (x : xs) = Fork (grow (filter (< x) xs)) x (grow (filter (>= x) xs))

flatten :: Tree a -> [a]
flatten Tip = []
flatten (Fork l x r) = flatten l ++ [x] ++ flatten r

quicksort, twiceBack, backwards :: [Int] -> [Int]
quicksort = flatten . grow
twiceBack x = reverse (reverse x)
backwards = map (+ 1) . reverse

rose :: Rose Int
rose = Rose 1 [Rose 2 [Rose 3 []], Rose 4 []]

relabel :: (a -> b) -> Rose a -> Rose b
relabel f (Rose x kids) = Rose (f x) (map (relabel f) kids)

labels :: Rose a -> [a]
labels (Rose a kids) = a : concatMap labels kids

labelSum, weight, nodes :: Rose Int -> Int
labelSum (Rose x kids) = x + sum (map labelSum kids)
weight t = labelSum (relabel (\x -> x * x) t)
nodes = length . labels

leaves :: Leafy -> [Int]
leaves (Leaf x) = [x]
leaves (Node l r) = leaves l ++ leaves r

total :: Leafy -> Int
total t = sum (leaves t)

comb :: Int -> Leafy
comb 0 = Leaf 0
comb n = Node (comb (n - 1)) (Leaf n)

dot :: [Int] -> [Int] -> Int
dot xs ys = sum (zipWith (*) (map (+ 1) xs) ys)

program :: Expr
program = Block [Then (Print (Const 1)) (Print (Plus (Const 2) (Const 3)))] (Const 4)

literals :: Expr -> [Int]
literals (Const n) = [n]
literals (Plus a b) = literals a ++ literals b
literals (Block body e) = concatMap inStatement body ++ literals e

inStatement :: Stmt -> [Int]
inStatement (Print e) = literals e
inStatement (Then a b) = inStatement a ++ inStatement b

constants :: Expr -> Int
constants = sum . literals

forest :: Forest
forest = Grove (Plant 1 (Grove (Plant 2 Bare) Bare)) (Grove (Plant 3 Bare) Bare)

double :: Forest -> Forest
double Bare = Bare
double (Grove p f) = Grove (doublePlant p) (double f)

doublePlant :: Plant -> Plant
doublePlant (Plant n f) = Plant (2 * n) (double f)

forestSize, doubledSize :: Forest -> Int
forestSize Bare = 0
forestSize (Grove p f) = plantSize p + forestSize f
doubledSize = forestSize . double

plantSize :: Plant -> Int
plantSize (Plant n f) = n + forestSize f

value ==> normalize
products ==> normalize
score ==> normalize
biggest ==> normalize
alternate ==> normalize
above ==> normalize
sumSquares ==> normalize
oddSquares ==> normalize
upToTheEnd ==> normalize
quicksort ==> normalize
twiceBack ==> normalize
backwards ==> normalize
weight ==> normalize
nodes ==> normalize
total ==> normalize
dot ==> normalize
constants ==> normalize
doubledSize ==> normalize
