-- What steep.ccp, tupling.ccp and reverse.ccp calculate by hand, each in one word.
--
-- fast: 200000: steep [n, n - 1 .. 1]
-- fast: 200000: rev [1 .. n] == [n, n - 1 .. 1]
-- is: walk [3, 1, 4] = (7,1)
-- gone: steep: average sum length
-- gone: walk: evens odds

steep :: [Int] -> Bool
steep [] = True
steep (a : x) = a > average x && steep x

average :: [Int] -> Int
average x = sum x `div` max 1 (length x)

steep ==> tupling

evens, odds :: [Int] -> Int
evens [] = 0
evens (a : x) = a + odds x
odds [] = 0
odds (_ : x) = evens x

walk :: [Int] -> (Int, Int)
walk x = (evens x, odds x)

walk ==> tupling

rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]

rev ==> accumulate
