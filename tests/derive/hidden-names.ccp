-- derives: import Prelude hiding (length)
-- derives: Prelude.length
-- same: (size "abc", length "abc")

length :: [a] -> Int
length _ = 42

size :: [a] -> Int
size x = sum (map (const 1) x)

size ==> [| Prelude.length |]
