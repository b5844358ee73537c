-- derives: norm a b = square a + square b
-- is: norm 3 4 = 25
import Rules

norm :: Int -> Int -> Int
norm a b = a * a + b * b

norm ==> innermost squares
