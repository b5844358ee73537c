-- `max` goes through an operator that only hands a result on, but it is no operation on `T`.
-- lawless: ignore (x ++ y) => no associative operation

data T = Leaf | Node Int T

ignore :: [Int] -> T
ignore [] = Node 1 Leaf
ignore (a : x) = const (ignore x) (max a 2)
