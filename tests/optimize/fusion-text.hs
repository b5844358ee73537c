-- changes: table rle
-- same: (table [[], [1], [2, 3]], rle "aabccc", take 3 (table [[1, 2, undefined]]))
-- gone: table: unwords unlines map
-- timed: length . table @ replicate 300 [1 .. 100]

table :: [[Int]] -> String
table rows = unlines (map (unwords . map show) rows)

rle :: String -> [(Char, Int)]
rle [] = []
rle (c : s) = (c, 1 + length (takeWhile (== c) s)) : rle (dropWhile (== c) s)
