-- law: sum (x ++ y) = sum x + sum y
-- law: product (x ++ y :: [Int]) = product x * product y
-- law: filter p (x ++ y) = filter p x ++ filter p y
-- law: concat (x ++ y) = concat x ++ concat y
-- law: concatMap f (x ++ y) = concatMap f x ++ concatMap f y
-- law: all p (x ++ y) = all p x && all p y
-- law: elem a (x ++ y) = a `elem` x || a `elem` y
-- law: null (x ++ y) = null x && null y
-- law: lookup k (x ++ y) = orElse (lookup k x) (lookup k y)
-- law: (x ++ y) ++ z = x ++ y ++ z
-- law: foldr f e (x ++ y) = foldr f (foldr f e y) x
-- law: foldl f e (x ++ y) = foldl f (foldl f e x) y
-- law: sum (map f (x ++ y)) = sum (map f x) + sum (map f y)
-- law: squares (x ++ y) = squares x + squares y
-- law: largest (x ++ y) = max (largest x) (largest y)
-- law: length (glue x y) = length x + length y
-- law: length (snoc x a) = length x + length [a]
-- law: toInt (x +. y) = toInt y + toInt x
-- law: double (x +. y) = double x +. double y
-- law: powerOfTwo (x +. y) = powerOfTwo y * powerOfTwo x
-- law: height (graft x y) = height x + height y
-- law: mirror (graft x y) = graft (mirror x) (mirror y)
-- law: items (chain x y) = glue (items x) (items y)
-- law: not (x && y) = not x || not y
-- law: steps (x ++ y) = let { append Stop y1 = y1; append (Step x1) y1 = Step (append x1 y1) } in append (steps x) (steps y)
-- lawless: sum (x ++ y :: [Double]) => may round
-- lawless: total (x ++ y) => may round
-- lawless: alternating (x ++ y) => no associative operation with the unit `0` goes through the operators of `alternating`
-- lawless: smallHeight (graft x y) => no associative operation
-- lawless: size (graft x y) => no associative operation
-- lawless: suffixes (x ++ y) => `suffixes` is no fold
-- lawless: take n (x ++ y) => is no fold
-- lawless: length (zip x y) => nothing in `length (zip x y)` is an argument of the form x ⊕ y
-- lawless: length (x ++ 'a') => type mismatch
-- eval: distribute [| \x y -> length (x ++ y) |] => [| \x y -> length x + length y |]
-- eval: somewhere distribute [| (1, reverse ("a" ++ show 1)) |] => [| (1, reverse (show 1) ++ reverse "a") |]
-- is: joined (* 2) [1] [2] = [4,6]
-- derives: joined f x y = map t x ++ map t y

data Nat = Z | S Nat
data Tree = Tip | Fork Tree Tree
data Seq a = End | Item a (Seq a) | Skip (Seq a)
data Steps = Stop | Step Steps

infixl 6 +.
(+.) :: Nat -> Nat -> Nat
m +. n = case n of
  Z -> m
  S k -> S (m +. k)

glue :: [a] -> [a] -> [a]
glue x y = foldr (:) y x

snoc :: [a] -> a -> [a]
snoc [] b = [b]
snoc (a : x) b = a : snoc x b

orElse :: Maybe a -> Maybe a -> Maybe a
orElse Nothing y = y
orElse x _ = x

graft :: Tree -> Tree -> Tree
graft Tip y = y
graft (Fork l r) y = Fork (graft l y) (graft r y)

chain :: Seq a -> Seq a -> Seq a
chain End y = y
chain (Item a x) y = Item a (chain x y)
chain (Skip x) y = Skip (chain x y)

squares, largest, alternating :: [Int] -> Int
squares = sum . map (^ 2)
largest = foldr max 0
alternating [] = 0
alternating (a : x) = a - alternating x

total :: [Double] -> Double
total = foldr (+) 0

toInt, powerOfTwo :: Nat -> Int
toInt Z = 0
toInt (S n) = toInt n + 1
powerOfTwo Z = 1
powerOfTwo (S n) = 2 * powerOfTwo n

double :: Nat -> Nat
double Z = Z
double (S n) = S (S (double n))

height :: Tree -> Integer
height Tip = 0
height (Fork l r) = 1 + max (height l) (height r)

smallHeight, size :: Tree -> Int
smallHeight Tip = 0
smallHeight (Fork l r) = 1 + max (smallHeight l) (smallHeight r)
size Tip = 0
size (Fork l r) = size l + 1 + size r

mirror :: Tree -> Tree
mirror Tip = Tip
mirror (Fork l r) = Fork (mirror r) (mirror l)

items :: Seq a -> [a]
items End = []
items (Item a x) = a : items x
items (Skip x) = items x

suffixes :: [a] -> [[a]]
suffixes [] = []
suffixes (_ : x) = x : suffixes x

steps :: [a] -> Steps
steps = foldr (\_ -> Step) Stop

joined :: (Int -> Int) -> [Int] -> [Int] -> [Int]
joined f x y = map (let k = f 1 in \a -> f a + k) (x ++ y)

joined ==> distribute
