-- eval: unfold [| sign 5 |] => [| 1 |]
-- eval: unfold [| sign 0 |] => [| 0 |]
-- eval: unfold [| \n -> sign n |] == [| \n -> if n < 0 then -1 else if n > 0 then 1 else 0 |] => True
-- eval: unfold [| \a x -> positives (a : x) |] => [| \a x -> if a > 0 then a : positives x else positives x |]
-- eval: unfold [| \x -> positives x |] => [| \x -> positives x |]
-- eval: unfold [| positives [-1, 2] |] => [| [2] |]
-- eval: unfold [| upto 1 3 |] => [| [1, 2, 3] |]
-- eval: unfold [| \n -> upto 1 n |] => [| \n -> upto 1 n |]
-- eval: unfoldOnce [| \m n -> upto m n |] => [| \m n -> if m > n then [] else m : upto (m + 1) n |]
-- eval: unfold [| \c a x -> sum (if c then a : x else x) |] => [| \c a x -> if c then a + sum x else sum x |]
-- eval: unfold [| (maxBound :: Int) + 0 |] => [| maxBound + 0 |]
-- eval: unfold [| (1 :: Int) `div` 0 |] => [| 1 `div` 0 |]
-- eval: unfold [| take 2 (from 1) |] => [| [1, 2] |]

sign :: Int -> Int
sign n | n < 0 = -1
       | n > 0 = 1
sign _ = 0

positives :: [Int] -> [Int]
positives (a : x) | a > 0 = a : positives x
positives (_ : x) = positives x
positives [] = []

upto :: Int -> Int -> [Int]
upto m n = if m > n then [] else m : upto (m + 1) n

from :: Int -> [Int]
from n = n : from (n + 1)
