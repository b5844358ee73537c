-- eval: [| 9 - (5 - 2) |] => [| 9 - (5 - 2) |]
-- eval: [| (9 - 5) - 2 |] => [| 9 - 5 - 2 |]
-- eval: [| (2 ^ 3) ^ (1 ^ 2) |] => [| (2 ^ 3) ^ 1 ^ 2 |]
-- eval: [| map (+ 1) . map (2 -) . map (`div` (1 + 1)) |] => [| map (+ 1) . map (2 -) . map (`div` (1 + 1)) |]
-- eval: [| abs (-1) + (-2) * 3 - (-4) |] => [| abs (-1) + (-2) * 3 - (-4) |]
-- eval: let n = -3 :: Int in [| n ^ 2 - n |] => [| (-3) ^ 2 - (-3) |]
-- eval: [| \x -> x - 1 |] => [| \x -> x - 1 |]
-- eval: [| \x -> $(addTo [| x |]) |] => [| \x x1 -> x1 + x |]
-- eval: [| \k -> h k k |] => [| \k -> h k k |]
-- eval: [| \k -> h k k |] == [| h 1 |] => False
-- eval: [| \k -> h 1 k |] == [| h 1 |] => True
-- eval: [| ['a', '"'] ++ "\n" |] => [| "a\"" ++ "\n" |]
-- eval: length (show (doublings 60)) < 3000 => True
-- eval: run (doublings 60) == 2 ^ 60 => True

h :: Int -> Int -> Int
h = (+)

addTo :: Code Int -> Code (Int -> Int)
addTo c = [| \x -> x + $c |]

doublings :: Int -> Code Int
doublings 0 = [| 1 |]
doublings n = [| (\v -> v + v) $(doublings (n - 1)) |]
