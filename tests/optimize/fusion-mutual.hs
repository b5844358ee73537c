-- changes: doubled
-- same: map (doubled . tower) [0, 1, 9]
-- gone: doubled: mapT mapF
-- timed: doubled @ tower 20000

data T a = T a (F a)
data F a = End | More (T a) (F a)

mapT :: (a -> b) -> T a -> T b
mapT f (T a ts) = T (f a) (mapF f ts)

mapF :: (a -> b) -> F a -> F b
mapF _ End = End
mapF f (More t ts) = More (mapT f t) (mapF f ts)

sumT :: T Int -> Int
sumT (T a ts) = a + sumF ts

sumF :: F Int -> Int
sumF End = 0
sumF (More t ts) = sumT t + sumF ts

doubled :: T Int -> Int
doubled = sumT . mapT (* 2)

tower :: Int -> T Int
tower 0 = T 1 End
tower n = T (n `mod` 7) (More (tower (n - 1)) (More (T 2 End) End))
