-- The small rules of Hu and Takeichi, as Calc has them, and how rules combine.
--
-- eval: removeZero [| 0 + 5 * 2 |] => [| 5 * 2 |]
-- eval: sum2Double [| abs 7 + abs 7 |] => [| 2 * abs 7 |]
-- eval: concatRm [| [1, 2] ++ [3] |] => [| [1, 2, 3] |]
-- eval: assoc [| ("a" ++ "b") ++ "c" |] => [| "a" ++ "b" ++ "c" |]
-- eval: hoist1 [| 1 + (let p = (let q = 2 in q * q) in p + p) |] => [| 1 + (let q = 2 in let p = q * q in p + p) |]
-- eval: (isContext [| \v -> v + 1 |], isContext [| \v -> 1 |], isContext [| 1 |]) => (True,False,False)
-- eval: (sum2Double . removeZero) [| 0 + (3 + 3) |] => [| 2 * 3 |]
-- eval: (removeZero <+ sum2Double) [| 3 + 3 |] => [| 2 * 3 |]
-- eval: isOpenAtPlus [| \v -> (v * 2) + 1 |] => [| \v -> v * 2 + 1 |]
-- is: area 3 = 18
-- derives: area r = 2 * (r * r)

area :: Int -> Int
area r = 0 + r * r + (0 + r * r)

area ==> innermost (removeZero <+ sum2Double)

-- Succeeds on code with a sum whose left operand mentions a variable from around it.
isOpenAtPlus :: Code a -> Code a
isOpenAtPlus = somewhere check
  where
    check :: Code Int -> Code Int
    check [| a + b |] | any (`occursIn` [| a |]) (freeVariables [| a + b |]) = [| a + b |]
