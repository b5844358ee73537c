-- same: (render (comb 2), postorder rose, largest (comb 3), digits 907, toInt (count (comb 3)), factorial 5)
-- same: (size rose, local (comb 3), evenPlaces "abcde", mapBack succ "abc")
-- fast: 50000: length (render (comb n)) > n
-- fast: 50000: length (mapBack id [1 .. n]) == n
-- gone: postorder: ++ concat
-- gone: digits: ++
-- gone: count: plus
-- gone: evenPlaces: ++
-- derives: go n1 acc = go (n1 - 1) (acc * n1)
-- derives: go (Node l r) acc = go l (go r (acc + 1))
-- eval: length (solutions accumulate [| rounding |]) => 0
-- eval: length (solutions accumulate [| map succ |]) => 0
-- eval: length (solutions accumulate [| depth |]) => 0

data Tree = Leaf Int | Node Tree Tree
data Rose a = Rose a [Rose a]
data Nat = Z | S Nat

comb :: Int -> Tree
comb 0 = Leaf 0
comb n = Node (comb (n - 1)) (Leaf n)

rose :: Rose Int
rose = Rose 1 [Rose 2 [Rose 3 []], Rose 4 []]

render :: Tree -> String
render (Leaf n) = show n
render (Node a b) = "(" ++ render a ++ "+" ++ render b ++ ")"

postorder :: Rose a -> [a]
postorder (Rose a kids) = concat (map postorder kids) ++ [a]

size :: Rose a -> Int
size (Rose _ kids) = 1 + sum [size kid | kid <- kids]

largest, local, depth :: Tree -> Int
largest (Leaf a) = a
largest (Node l r) = max (largest l) (largest r)
local t = forks t
  where
    forks (Leaf _) = 0
    forks (Node l r) = forks l + 1 + forks r
depth (Leaf _) = 0
depth (Node l r) = 1 + max (depth l) (depth r)

digits :: Int -> [Int]
digits n | n < 10 = [n]
         | otherwise = digits (n `div` 10) ++ [n `mod` 10]

plus :: Nat -> Nat -> Nat
plus x Z = x
plus x (S y) = S (plus x y)

toInt :: Nat -> Int
toInt Z = 0
toInt (S n) = 1 + toInt n

count :: Tree -> Nat
count (Leaf _) = S Z
count (Node l r) = count l `plus` count r

factorial :: Integer -> Integer
factorial 0 = 1
factorial n = n * factorial (n - 1)

evenPlaces, oddPlaces :: [a] -> [a]
evenPlaces [] = []
evenPlaces (a : x) = oddPlaces x ++ [a]
oddPlaces [] = []
oddPlaces (_ : x) = evenPlaces x

mapBack :: (a -> b) -> [a] -> [b]
mapBack f = foldr (\a r -> r ++ [f a]) []

rounding :: [Double] -> Double
rounding [] = 0
rounding (a : x) = a + rounding x

render ==> accumulate
postorder ==> accumulate
size ==> accumulate
largest ==> accumulate
local ==> accumulate
digits ==> accumulate
count ==> accumulate
factorial ==> accumulate
evenPlaces ==> accumulate
mapBack ==> accumulate
