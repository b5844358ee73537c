-- Shift and keyword ciphers, and cracking a shift by letter frequencies.
import Data.Char

rotateBy :: Int -> Char -> Char
rotateBy n c | isAsciiLower c = from 'a'
             | isAsciiUpper c = from 'A'
             | otherwise      = c
  where from base = chr (ord base + (ord c - ord base + n) `mod` 26)

encode :: Int -> String -> String
encode n xs = [rotateBy n x | x <- xs]

keyword :: String -> String -> String
keyword key = zipWith rotateBy (cycle [ord k - ord 'a' | k <- key])

share :: Int -> Int -> Float
share n m = 100 * fromIntegral n / fromIntegral m

profile :: String -> [Float]
profile xs = [share (length (filter (== c) letters)) (length letters) | c <- ['a'..'z']]
  where letters = map toLower (filter isAlpha xs)

distance :: [Float] -> [Float] -> Float
distance os es = sum [(o - e)^2 / (e + 0.5) | (o,e) <- zip os es]

sample = "the rain had stopped before noon and the children went down to the harbour to see the boats come in"

crack :: String -> String
crack xs = snd (minimum [(distance (profile ys) (profile sample), ys) | n <- [0..25], let ys = encode n xs])

main :: IO ()
main = do
  let secret = encode 11 "Meet me at the north gate, and bring the other lantern!"
  putStrLn secret
  putStrLn (crack secret)
  putStrLn (keyword "lemon" "attackatdusk")
  print (profile sample)
  print [distance (profile (encode n sample)) (profile sample) | n <- [0..5]]
