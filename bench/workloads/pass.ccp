-- A compiler's simplifier: ten rules over a pseudo-random term. It prints a checksum of the result.
-- Without binders, this is the work of bench/egg.

import Calc.Reflect (isLiteral, isVariable, retype)

nodes :: Int
nodes = 1000000

hasBinders :: Bool
hasBinders = True

-- The operations of the object language that no rule looks into.
foreign import primitive load :: Int -> Int
foreign import primitive loop :: (Int -> Int) -> Int -> Int
foreign import primitive local :: Int

simplify :: Code Int -> Code Int
-- Further rules go here.
simplify [| 0 + a |] = [| a |]
simplify [| a + 0 |] = [| a |]
simplify [| a - 0 |] = [| a |]
simplify [| 1 * a |] = [| a |]
simplify [| a * 1 |] = [| a |]
simplify [| 0 * a |] = [| 0 |]
simplify [| a + b |] | isLiteral (retype [| a |]) && isLiteral (retype [| b |]) = unfold [| a + b |]
simplify [| let v = a in b |] = [| b |]
simplify [| let v = a in v |] = [| a |]
simplify [| let v = a in b v |] | isVariable (retype [| a |]) = [| b a |]

-- A term of about `size` nodes, in which `near` and `far` are the two latest variables.
-- Its literals are 1 or even, and so are those that folding makes.
grow :: Int -> Int -> Code Int -> Code Int -> Code Int
grow size seed near far
  | size <= 2 = case choice `mod` (if hasBinders then 6 else 3) of
      0 -> [| number |]
      1 -> [| load number |]
      2 -> if size == 1 then [| number |] else [| load number |]
      3 -> far
      _ -> near
  | otherwise = case choice `mod` (if hasBinders then 20 else 15) of
      0 -> [| 0 + $rest |]
      1 -> [| $rest + 0 |]
      2 -> [| $rest - 0 |]
      3 -> [| 1 * $rest |]
      4 -> [| $rest * 1 |]
      -- Only small parts are dropped, so that the answer depends on nearly all the term.
      5 | size < 8 -> [| 0 * $rest |]
      15 | size < 64 -> [| let v = $near in $(grow (size - 2) leftSeed [| v |] far) |]
      16 -> [| loop (\v -> $(right [| v |] near)) $left |]
      kind | kind > 16 -> [| let v = $left in $(right [| v |] near) |]
           | kind > 12 -> [| $left - $(right near far) |]
           | kind > 9 -> [| $left * $(right near far) |]
           | otherwise -> [| $left + $(right near far) |]
  where
    choice = seed `div` 256
    number = 2 * choice + 2
    leftSeed = seed * 48271 `mod` 2147483647
    rightSeed = (seed * 69621 + 12345) `mod` 2147483647
    leftSize = max 1 ((size - 1) * (25 + seed `mod` 51) `div` 100)
    rest = grow (size - 2) leftSeed near far
    left = grow leftSize leftSeed near far
    right = grow (size - 1 - leftSize) rightSeed

checksum :: Code Int -> Int
checksum code = casem code of
  [| a + b |] -> mix 1 (checksum [| a |]) (checksum [| b |])
  [| a - b |] -> mix 2 (checksum [| a |]) (checksum [| b |])
  [| a * b |] -> mix 3 (checksum [| a |]) (checksum [| b |])
  [| load a |] -> mix 4 (checksum [| a |]) 0
  [| loop f a |] -> mix 5 (checksum [| f local |]) (checksum [| a |])
  [| let v = a in b v |] -> mix 6 (checksum [| a |]) (checksum [| b local |])
  [| local |] -> 7
  _ -> run code
  where mix kind left right = (kind + 31 * left + 1009 * right) `mod` 1000000007

main :: IO ()
main = print (checksum (innermost simplify (grow nodes 20240229 [| local |] [| local |])))
