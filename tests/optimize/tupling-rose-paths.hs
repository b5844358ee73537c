-- changes: rsize pathLength
-- same: map (pathLength . vine) [0, 1, 5]
-- fast: 50000: pathLength (vine n) == n * (n + 1)
-- timed: pathLength @ vine 2000

data Rose a = Rose a [Rose a]

rsize :: Rose a -> Int
rsize (Rose _ ks) = 1 + sum (map rsize ks)

pathLength :: Rose a -> Int
pathLength (Rose _ ks) = sum [pathLength k + rsize k | k <- ks]

vine :: Int -> Rose Int
vine n = Rose n (if n == 0 then [] else [vine (n - 1), Rose 0 []])
