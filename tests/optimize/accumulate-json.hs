-- changes: pretty numbers sumJson
-- same: (pretty (document 2), numbers (document 3), sumJson (document 4))
-- fast: 30000: length (pretty (document n)) > n && sumJson (document n) == n * (n + 1) `div` 2
-- timed: \d -> (length (pretty d), sumJson d) @ document 500

import Data.List (intercalate)

data Json = JNull | JNum Int | JArr [Json] | JObj [(String, Json)]

pretty :: Json -> String
pretty JNull = "null"
pretty (JNum n) = show n
pretty (JArr xs) = "[" ++ intercalate "," (map pretty xs) ++ "]"
pretty (JObj kvs) = "{" ++ concat [k ++ ":" ++ pretty v | (k, v) <- kvs] ++ "}"

numbers :: Json -> [Int]
numbers (JNum n) = [n]
numbers (JArr xs) = concatMap numbers xs
numbers (JObj kvs) = concatMap (numbers . snd) kvs
numbers _ = []

sumJson :: Json -> Int
sumJson = sum . numbers

document :: Int -> Json
document 0 = JNull
document n = JObj [("k", JArr [document (n - 1), JNum n]), ("e", JArr [])]
