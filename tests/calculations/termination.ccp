-- normalize ends, and never fails, whatever it is given.
--
-- eval: isKept [| \x -> growing (1 : x) |] => True
-- eval: isKept [| ackermann (S (S (S (S Z)))) (S (S (S Z))) |] => True
-- eval: isKept [| paradox (Itself paradox) |] => True
-- eval: isKept [| fib 90 |] => True
-- eval: isKept [| \x -> length (sieve x) |] => True
-- eval: isKept [| \x -> sum (nested x) |] => True
-- eval: ends [| \x -> power (S (S Z)) (power (S (S (S Z))) (S (S (S Z)))) |] => True
-- eval: map ends [ [| length (repeat 1) |], [| length (cycle [1]) |], [| sum (iterate (+ 1) 0) |], [| sum [1 .. 10 ^ 12] |] ] => [True,True,True,True]
-- eval: ends (long 400) => True
-- eval: run (normalize (pipeline 40)) [1, 2, 3] => 126

data Nat = Z | S Nat
data Itself = Itself (Itself -> Int)

isKept, ends :: Code a -> Bool
isKept code = normalize code == code
ends code = length (solutions normalize code) == 1

growing :: [Int] -> Int
growing [] = 0
growing (a : x) = growing (a : a : x)

ackermann, power, times, plus :: Nat -> Nat -> Nat
ackermann Z n = S n
ackermann (S m) Z = ackermann m (S Z)
ackermann (S m) (S n) = ackermann m (ackermann (S m) n)
power _ Z = S Z
power m (S n) = times m (power m n)
times Z _ = Z
times (S m) n = plus n (times m n)
plus Z n = n
plus (S m) n = S (plus m n)

paradox :: Itself -> Int
paradox (Itself f) = f (Itself f)

fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

sieve, nested :: [Int] -> [Int]
sieve [] = []
sieve (a : x) = a : filter (\b -> b `mod` a /= 0) (sieve x)
nested [] = []
nested (a : x) = a : map (+ a) (nested (nested x))

long :: Int -> Code Int
long n = let items = [1 .. n] in [| sum (map (* 2) items) |]

pipeline :: Int -> Code ([Int] -> Int)
pipeline 0 = [| sum |]
pipeline n = [| $(pipeline (n - 1)) . map (+ 1) |]
