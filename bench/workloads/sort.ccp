-- The equations of sort.hs as rules over code. A condition holds if it rewrites to Yes.

-- One type for all terms, since a strategy takes a rule of one type.
data Item = Z | S Item | Nil | Cons Item Item | Yes | No | AtMost Item Item | Insert Item Item | Sort Item

step :: Code Item -> Code Item
step [| AtMost Z n |] = [| Yes |]
step [| AtMost (S m) Z |] = [| No |]
step [| AtMost (S m) (S n) |] = [| AtMost m n |]
step [| Insert m Nil |] = [| Cons m Nil |]
step [| Insert m (Cons n l) |]
  | innermost step [| AtMost m n |] == [| Yes |] = [| Cons m (Cons n l) |]
  | otherwise = [| Cons n (Insert m l) |]
step [| Sort Nil |] = [| Nil |]
step [| Sort (Cons n l) |] = [| Insert n (Sort l) |]

peano :: Int -> Code Item
peano 0 = [| Z |]
peano i = [| S $(peano (i - 1)) |]

numbers :: Int -> Int -> Code Item
numbers 0 _ = [| Nil |]
numbers i seed = [| Cons $(peano (seed `mod` 200)) $(numbers (i - 1) (seed * 48271 `mod` 2147483647)) |]

value :: Code Item -> Int
value [| Z |] = 0
value [| S n |] = 1 + value [| n |]

checksum :: Code Item -> Int
checksum [| Nil |] = 0
checksum [| Cons n l |] = (value [| n |] + 31 * checksum [| l |]) `mod` 1000000007

main :: IO ()
main = print (checksum (innermost step [| Sort $(numbers 200 1) |]))
