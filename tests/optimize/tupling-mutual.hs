-- changes: heavyT heavyF
-- same: map (heavyT . tower) [0 .. 9]
-- fast: 50000: heavyT (tower n) == n + 1
-- timed: heavyT @ tower 2000

data T a = T a (F a)
data F a = End | More (T a) (F a)

sumT :: T Int -> Int
sumT (T a ts) = a + sumF ts

sumF :: F Int -> Int
sumF End = 0
sumF (More t ts) = sumT t + sumF ts

heavyT :: T Int -> Int
heavyT (T a ts) = (if a > sumF ts then 1 else 0) + heavyF ts

heavyF :: F Int -> Int
heavyF End = 0
heavyF (More t ts) = heavyT t + heavyF ts

tower :: Int -> T Int
tower 0 = T 1 End
tower n = T (n `mod` 7) (More (tower (n - 1)) (More (T 2 End) End))
