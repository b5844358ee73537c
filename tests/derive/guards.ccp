-- derives: | a < 0 = clip limit x
-- same: clip 5 [-1, 3, 9, 2]

clip :: Int -> [Int] -> [Int]
clip _ [] = []
clip limit (a : x)
  | a < 0 = clip limit x
  | over = limit : rest
  | otherwise = 0 + a : rest
  where
    over = a > limit
    rest = clip limit x

unit :: Code Int -> Code Int
unit [| 0 + a |] = [| a |]

clip ==> innermost unit
