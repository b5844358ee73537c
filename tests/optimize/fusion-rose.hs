-- changes: total weight
-- same: map weight [Rose 1 [], Rose 1 [Rose 2 [Rose 3 []], Rose 4 []]]
-- gone: weight: relabel
-- timed: weight @ let t n = Rose n (map t [0 .. n - 1]) in t 16

data Rose a = Rose a [Rose a]

relabel :: (a -> b) -> Rose a -> Rose b
relabel f (Rose x kids) = Rose (f x) (map (relabel f) kids)

total :: Rose Int -> Int
total (Rose x kids) = x + sum (map total kids)

weight :: Rose Int -> Int
weight t = total (relabel (\x -> x * x) t)
