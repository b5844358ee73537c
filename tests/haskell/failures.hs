-- fails: second [1] => no equation of `second` matches
-- fails: 1 `div` 0 => divide by zero
-- fails: head (drop 2 "a") => empty list
-- fails: circle => depends on itself
-- fails: checked (-1) => negative: -1

second :: [a] -> a
second (_ : b : _) = b

circle :: Int
circle = circle + 1

checked :: Int -> Int
checked n = if n < 0 then error ("negative: " ++ show n) else n
