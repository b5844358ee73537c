-- changes: fib
-- same: map fib [0 .. 12]
-- fast: 85: fib n == fst (iterate (\(a, b) -> (b, a + b)) (0, 1) !! n)
-- timed: fib @ 30

fib :: Int -> Int
fib 0 = 0
fib 1 = 1
fib n = fib (n - 1) + fib (n - 2)
