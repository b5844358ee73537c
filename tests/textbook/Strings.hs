module Main (main) where

import Data.Char
import Data.List
import Data.Maybe

isPangram :: String -> Bool
isPangram text = all (`elem` map toLower text) ['a' .. 'z']

acronym :: String -> String
acronym = map (toUpper . head) . words . map (\c -> if isAlpha c || c == '\'' then c else ' ')

anagrams :: String -> [String] -> [String]
anagrams w = filter (\c -> lower c /= lower w && sort (lower c) == sort (lower w))
  where lower = map toLower

luhn :: String -> Bool
luhn s = length ds > 1 && total `mod` 10 == 0
  where
    ds = map digitToInt . reverse $ filter isDigit s
    total = sum (zipWith ($) (cycle [id, double]) ds)
    double d = let e = 2 * d in if e > 9 then e - 9 else e

roman :: Int -> Maybe String
roman n
  | n <= 0 || n >= 4000 = Nothing
  | otherwise = Just . concat $ unfoldr next n
  where
    next k = listToMaybe [(s, k - v) | (v, s) <- table, v <= k]
    table = zip [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1] (words "M CM D CD C XC L XL X IX V IV I")

balanced :: String -> Bool
balanced = (== Just []) . foldl (\st c -> st >>= step c) (Just [])
  where
    step c stack
      | Just close <- lookup c (zip "([{" ")]}") = Just (close : stack)
      | c `elem` ")]}" = stripPrefix [c] stack
      | otherwise = Just stack

unRun :: String -> String
unRun "" = ""
unRun s = replicate (if null ds then 1 else read ds) c ++ unRun rest
  where (ds, c : rest) = span isDigit s

diamond :: Char -> [String]
diamond top = reflect [reflect [if c == r then c else ' ' | c <- reverse letters] | r <- letters]
  where
    letters = ['A' .. top]
    reflect xs = xs ++ tail (reverse xs)

trim = dropWhileEnd isSpace . dropWhile isSpace

main :: IO ()
main = do
  print (map isPangram ["Pack my box with five dozen liquor jugs", "Ünïcödé"], acronym "first-in, first-out; état")
  print (anagrams "Stone" ["notes", "stone", "ONSET", "tones!"], map luhn ["4539 3195 0343 6467", "12"])
  print (mapMaybe roman [0, 4, 1987, 3999], map balanced ["{[a](b)}", "(]", "(("])
  print (unRun "3ab12c", trim "\t padded \n", map toUpper "naïve ωμέγα", "tab\there \1234\&5 \"q\"")
  putStr (unlines (map (dropWhileEnd (== ' ')) (diamond 'D')))
  putStrLn "Grüße, 世界"
