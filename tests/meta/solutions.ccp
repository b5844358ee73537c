-- eval: let n = anyOf [1, 2] in n + n => 2 ; 4
-- eval: failure :: Int =>
-- eval: fst (1, failure) => 1
-- eval: solutions (\n -> n + anyOf [10, 20]) (anyOf [1, 2]) => [11,21] ; [12,22]
-- eval: queens 4 => [3,1,4,2] ; [2,4,1,3]
-- eval: length (solutions queens 6) => 4
-- eval: operand [| 1 + 2 |] => [| 1 |] ; [| 2 |]
-- eval: large [| 1 + 20 |] => [| 20 |]
-- eval: large [| 1 + 2 |] => [| 0 |]
-- eval: try unit [| 1 + 2 |] => [| 1 + 2 |]
-- eval: repeatedly unit [| 0 + (0 + 3) |] => [| 3 |]
-- eval: somewhere unit [| (0 + 1) * (0 + 2) :: Int |] => [| 1 * (0 + 2) |] ; [| (0 + 1) * 2 |]
-- eval: topDown unit [| 0 + (1 + 2) :: Int |] =>
-- eval: topDown (try unit) [| 0 + (0 + 1) :: Int |] => [| 0 + 1 |]
-- eval: bottomUp (try unit) [| 0 + (0 + 1) :: Int |] => [| 1 |]
-- eval: outermost unit [| \v -> (0 + 0) + v :: Int |] => [| \v -> v |]

queens :: Int -> [Int]
queens n = go n []
  where
    go 0 placed = placed
    go k placed
      | and [q /= p && abs (q - p) /= d | (d, p) <- zip [1 ..] placed] = q `seq` go (k - 1) (q : placed)
      | otherwise = failure
      where q = anyOf [1 .. n]

operand, large, unit :: Code Int -> Code Int
operand [| a + b |] = anyOf [ [| a |], [| b |] ]
large [| c n |] | uses [| c |], [| n |] `elem` [ [| 10 |], [| 20 |] ] = [| n |]
large _ = [| 0 |]
unit [| 0 + a |] = [| a |]
