-- Results are as lazy as their originals, round as those do, and share what those share.
--
-- same: (take 5 (doubles [1 ..]), firstBig (10 : 200 : undefined), anyZero (3 : 0 : undefined))
-- same: (prefix 0 undefined, ignoring undefined, unwrapped undefined, take 1 (marked undefined))
-- same: (fst (both (7 : undefined)), take 3 (snd (both [1 ..])), take 4 (walk (Fork Tip 1 undefined) `seq` "lazy"))
-- same: (joined [1e16, 1, -1e16, 1] [1, 1e16, 1, -1e16], back [0.1, 0.2, 0.3, 1e16, -1e16])
-- same: (halves [2e16, 2, -2e16, 2], general [2e16, 2, -2e16, 2 :: Double], spread [1e16, 1, -1e16, 1, 0 / 0])
-- fast: 60: tower (replicate n 0) == 2 ^ n
-- fast: 60: leafCount n == 2 ^ n
-- fast: 20000: shifted n [1 .. n] > 0 && shiftedOnce n [1 .. n] > 0 && length (stamped n [1 .. n]) == n
-- fast: 20000: sum (map (shifter n) (replicate n [1])) > 0 && sum (map (counter n) (replicate n [1])) > 0
-- fast: 20000: fst (aboveTotal [1 .. n]) == 0 && sum (offsets n [1 .. n]) > 0
-- gone: prefix: take map
-- derives: twiceUsed x = sum y + length y
-- derives: aboveTotal x = (u, sumX)
-- gone: halves: map
-- gone: leafCount: Fork
-- gone: shiftedOnce: map

data Tree = Tip | Fork Tree Int Tree
newtype Box = Box [Int]

doubles, marked :: [Int] -> [Int]
doubles = map (* 2) . filter even
marked x = 0 : map (+ 1) (map (* 2) x)

firstBig, ignoring, unwrapped, tower, twiceUsed :: [Int] -> Int
firstBig x = head (filter (> 100) (map (+ 1) x))
ignoring x = lazily (map (+ 1) x)
  where lazily ~(_ : _) = 1
unwrapped x = case foldr (\a (Box r) -> Box (a : r)) (Box []) x of Box _ -> 1
tower = foldr (\a r -> a + (\v -> v + v) r) 1 . map (* 2)
twiceUsed x = sum y + length y where y = map (* 2) x

anyZero :: [Int] -> Bool
anyZero x = or (map (== 0) x)

prefix :: Int -> [Int] -> [Int]
prefix n x = take n (map (+ 1) x)

both :: [Int] -> (Bool, [Int])
both x = (any odd x, map negate x)

walk :: Tree -> [Int]
walk Tip = []
walk (Fork l a r) = walk l ++ [a] ++ walk r

joined :: [Double] -> [Double] -> Double
joined x y = sum (x ++ y)

back, halves :: [Double] -> Double
back x = sum (reverse x)
halves = sum . map (/ 2)

general :: Fractional a => [a] -> a
general = sum . map (/ 2)

spread :: [Double] -> (Double, Double, Double)
spread x = (sum (take 4 x), minimum x, maximum x)

full :: Int -> Tree
full n | n <= 0 = Tip
       | otherwise = let t = full (n - 1) in Fork t n t

tips :: Tree -> Int
tips Tip = 1
tips (Fork l _ r) = tips l + tips r

leafCount :: Int -> Int
leafCount n = tips (full n)

slow :: Int -> Int
slow n = if n <= 0 then 1 else 1 + slow (n - 1)

shifted, shiftedOnce, shifter, counter :: Int -> [Int] -> Int
shifted k x = sum (map (+ slow k) (filter (< slow k) x))
shiftedOnce k x = foldr (\a r -> a + r) 0 (map (max (slow k)) x)
shifter k = sum . map (+ slow k)
counter k = countBelow (slow k)

countBelow :: Int -> [Int] -> Int
countBelow limit x = length (filter (< limit) x)

stamped, offsets :: Int -> [Int] -> [Int]
stamped k x = behind (slow k) x
offsets k x = behind (slow k) x

behind :: Int -> [Int] -> [Int]
behind _ [] = []
behind d (a : x) = behind d x ++ [a + d]

aboveTotal :: [Int] -> (Int, Int)
aboveTotal x = (length (filter (> slow (length x)) x), sum x)

doubles ==> normalize
marked ==> normalize
firstBig ==> normalize
ignoring ==> normalize
unwrapped ==> normalize
tower ==> normalize
twiceUsed ==> normalize
anyZero ==> normalize
prefix ==> normalize
joined ==> normalize
back ==> normalize
general ==> normalize
leafCount ==> normalize
shifted ==> normalize
shifter ==> normalize
counter ==> normalize
halves ==> fusion
shiftedOnce ==> fusion
both ==> tupling
spread ==> tupling
aboveTotal ==> tupling
walk ==> accumulate
stamped ==> accumulate
offsets ==> accumulate
