-- The snapshot beside this file is what --explain prints.
--
-- explained
-- is: (area 2, joined [3], second 1, retried 1, size "ab", rev "ab") = (8,[1,2,3],2,2,2,"ba")
-- eval: solutions (somewhere unit) [| (0 + 1, 0 + 1 :: Int) |] !! 1 => [| (0 + 1, 1) |]

unit, never :: Code Int -> Code Int
unit [| 0 + x |] = [| x |]
never [| 7 * x |] = [| x |]

-- Under a binder, with a rule of the user's and one of the library's.
area :: Int -> Int
area r = let side = 0 + r in side * side + (0 + side * side)

area ==> innermost (unit <+ sum2Double)

-- A rule that calls itself.
unappend :: Code [a] -> Code [a]
unappend [| [] ++ y |] = [| y |]
unappend [| (a : x) ++ y |] = [| a : $(unappend [| x ++ y |]) |]

joined :: [Int] -> [Int]
joined z = [1, 2] ++ z

joined ==> somewhere unappend

-- Only the steps that lead to the result are shown.
second, retried :: Int -> Int
second n = (0 + n) + (0 + n)
retried n = (0 + n) * 2

second ==> \code -> solutions (somewhere unit) code !! 1
retried ==> somewhere never . somewhere unit <+ somewhere (\[| a * 2 |] -> [| 2 * a :: Int |])

rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]

size :: [a] -> Int
size x = length (rev x)

size ==> normalize

revOpt :: Code ([a] -> [a])
revOpt =
  letm e y = rev [] ++ y
       op a (\y -> rev x ++ y) y = $(assoc (unfold [| rev (a : x) ++ y |]))
  in [| \x -> foldr op e x [] |]

rev ==> revOpt
