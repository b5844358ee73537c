-- changes: pp joined backwards describe
-- same: (pp (nest 2), joined ["a", "b", "c"], backwards "abc", describe (nest 2))
-- fast: 50000: length (describe (nest n)) > n && length (joined (replicate n "a")) > n && length (backwards [1 .. n]) == n
-- timed: length . describe @ nest 1000

data Statement = Skip | Both Statement Statement | While Statement

pp :: Statement -> [String]
pp Skip = ["skip"]
pp (Both a b) = pp a ++ pp b
pp (While s) = ["while {"] ++ map ("  " ++) (pp s) ++ ["}"]

joined :: [String] -> String
joined = foldl1 (\a b -> a ++ ", " ++ b)

backwards :: [a] -> [a]
backwards [] = []
backwards (a : x) = concat [backwards x, [a]]

describe :: Statement -> String
describe Skip = "skip"
describe (Both a b) = describe a <> "; " <> describe b
describe (While s) = unwords ["while", describe s, "end"]

nest :: Int -> Statement
nest 0 = Skip
nest n = While (Both (nest (n - 1)) Skip)
