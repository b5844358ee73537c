-- changes: depths totals
-- same: (depths (Node (comb 2) (comb 1)), totals [3, 1, 4], take 2 (totals (1 : 2 : undefined)), length (totals [undefined]))
-- fast: 100000: sum (depths (comb n)) > n && sum (totals [1 .. n]) > n
-- timed: sum . depths @ comb 2000

data Tree = Leaf | Node Tree Tree

depths :: Tree -> [Int]
depths Leaf = [0]
depths (Node l r) = map (+ 1) (depths l ++ depths r)

totals :: [Int] -> [Int]
totals [] = []
totals (a : x) = a : map (a +) (totals x)

comb :: Int -> Tree
comb 0 = Leaf
comb n = Node (comb (n - 1)) Leaf
