-- changes: lucas pell
-- same: map lucas [0 .. 9]
-- fast: 500: lucas n /= pell n
-- timed: lucas @ 20

lucas, pell :: Int -> Integer
lucas 0 = 2
lucas n = pell (n - 1) + lucas (n - 1)
pell 0 = 1
pell n = lucas (n - 1) * 2 - pell (n - 1)
