-- Work that a partial application has done stays done. A caller of an optimised helper stays as it is.
--
-- changes: scaled weigh
-- same: (map (scaled 9) [[], [1, 2]], weigh 4 [1, 2, 3], caller [5])
-- fast: 30000: sum (map (scaled n) (replicate n [1])) > 0 && sum (map (weigh n) (replicate n [1])) > 0
-- derives: -- The factor is computed once.
-- timed: \n -> sum (map (scaled n) (replicate n [1, 2, 3])) @ 30000

slow :: Int -> Int
slow n = if n <= 0 then 1 else 1 + slow (n - 1)

scaled :: Int -> [Int] -> Int
scaled k = sum . map (* factor)
  -- The factor is computed once.
  where factor = slow k

weigh :: Int -> [Int] -> Int
weigh k = length . filter (< slow k)

caller :: [Int] -> Int
caller xs = scaled 2 xs + 1
