-- eval: map typeOf [ [| length "a" |], [| 1 |] ] => ["Int","Int"]
-- eval: (typeOf [| \x -> (x, x + 1) |] == "Num a => a -> (a, a)", typeOf [| map fst |]) => (True,"[(a, b)] -> [a]")
-- eval: typeOf (retype (apply (retype [| not |]) [retype [| 'a' |]])) =>
-- eval: [| \x y -> $(let n = length (freeVariables [| \z -> x + z + x |]) in [| n |]) |] => [| \x y -> 1 |]
-- eval: ([| abs 1 |] `occursIn` [| 2 * abs 1 |], [| \y -> abs y |] `occursIn` [| map abs |], [| 3 |] `occursIn` [| 2 |]) => (True,True,False)
-- eval: (isContext [| negate |], isContext [| 'a' |]) => (True,False)
-- eval: innermost removeZero [| (0 + 1 :: Int, 0 + 1 :: Double) |] => [| (1, 0 + 1) |]
-- eval: run (sum2Double [| 0.25 + 0.25 :: Double |]) :: Double => 0.5
-- eval: map tests [retype [| \x -> x |], retype [| \x -> case x of { [a, 0] -> a; _ -> if null x then 1 else 2 } |]] => [0,8]
-- eval: swapBranches [| \b -> if b then 'x' else 'y' |] => [| \b -> if b then 'y' else 'x' |]
-- eval: constructorsOf (retype [| Just |]) => [[| Nothing |],[| Just |]]
-- eval: fieldMaps (retype [| Rose |]) == [retype [| \_ a -> a |], retype [| map |]] => True
-- eval: fmap (== retype [| \n -> n + n |]) (definitionOf (retype [| twice |])) => Just True
-- fails: lambda [retype [| 1 |]] (variable "x") => this code is not a variable
-- fails: caseOf (variable "x") [(retype [| abs 1 |], variable "y")] => this code is not a pattern

import Calc.Reflect

data Rose a = Rose a [Rose a]

twice :: Int -> Int
twice n = n + n

tests :: Term -> Int
tests term = case formOf term of
  Call _ arguments -> sum (map tests arguments)
  Lambda _ body -> tests body
  Let bindings body -> sum (map (tests . snd) bindings) + tests body
  Case scrutinee alternatives -> 1 + tests scrutinee + sum (map (tests . snd) alternatives)

swapBranches :: Code a -> Code a
swapBranches = retype . swap . retype
  where
    swap term = case formOf term of
      Case scrutinee [(yes, a), (no, b)] -> caseOf scrutinee [(yes, b), (no, a)]
      _ -> descend swap term
