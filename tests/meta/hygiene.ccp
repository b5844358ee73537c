-- eval: innermost twice [| \x -> reverse (reverse x) |] => [| \x -> x |]
-- eval: innermost twice [| \reverse x -> reverse (reverse x) |] => [| \reverse x -> reverse (reverse x) |]
-- eval: innermost twice [| let reverse = tail in reverse (reverse "ab") |] => [| let reverse = tail in reverse (reverse "ab") |]
-- eval: run [| \reverse -> $backwards reverse |] "ab" :: String => "ba"
-- eval: innermost unit [| (0 + 1 :: Int, 0 + 1 :: Double) |] => [| (1, 0 + 1) |]
-- eval: solutions escape [| \v -> v + 1 |] => []
-- eval: escape [| \v -> 2 + 1 |] => [| 2 |]
-- eval: let pairs = [(1 :: Int, Just 'a')] in [| pairs |] => [| [(1, Just 'a')] |]

twice :: Code [a] -> Code [a]
twice [| reverse (reverse x) |] = [| x |]

backwards :: Code ([a] -> [a])
backwards = [| reverse |]

unit :: Code Int -> Code Int
unit [| 0 + a |] = [| a |]

escape :: Code (Int -> Int) -> Code Int
escape [| \v -> a + 1 |] = [| a |]
