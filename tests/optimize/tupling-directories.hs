-- changes: usage report
-- same: report (Dir "r" [File 3, nest 2, Dir "e" []])
-- fast: 50000: sum (map snd (report (nest n))) == n * (n + 1) `div` 2
-- timed: sum . map snd . report @ nest 2000

data Entry = File Int | Dir String [Entry]

usage :: Entry -> Int
usage (File n) = n
usage (Dir _ entries) = sum (map usage entries)

report :: Entry -> [(String, Int)]
report (File _) = []
report d@(Dir name entries) = (name, usage d) : concatMap report entries

nest :: Int -> Entry
nest 0 = File 0
nest n = Dir "d" [File 1, nest (n - 1)]
