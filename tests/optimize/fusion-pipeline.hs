-- changes: score
-- same: map score [[], [1], [2], [3, 1, 4, 1, 5, 9, 2, 6], [-7, -8, 40]]
-- gone: score: map filter
-- timed: score @ [1 .. 100000]

score :: [Int] -> Int
score = sum . map (* 3) . filter even . map (+ 1)
