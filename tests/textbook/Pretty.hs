-- Filling paragraphs, an index of words, and a small pretty printer.
import Prelude hiding (Word, (<>))
import Data.Char (isAlpha, toLower)
import Data.List

type Word = String
type Line = [Word]

fill :: Int -> [Word] -> [Line]
fill _ [] = []
fill width ws = line : fill width rest
  where fitting = length (takeWhile (<= width + 1) (scanl1 (+) (map ((+ 1) . length) ws)))
        (line, rest) = splitAt (max 1 fitting) ws

justify :: Int -> Line -> String
justify _ [w] = w
justify width ws = concat (zipWith (++) ws gaps)
  where (q, r) = (width - sum (map length ws)) `divMod` (length ws - 1)
        gaps = [replicate (q + fromEnum (i < r)) ' ' | i <- [0 .. length ws - 2]] ++ [""]

(>.>) = flip (.)

index :: [Line] -> [(Word, [Int])]
index = zip [1 ..] >.> concatMap (\(n, ws) -> [(clean w, n) | w <- ws]) >.> sort
    >.> groupBy (\a b -> fst a == fst b) >.> map (\g -> (fst (head g), nub (map snd g))) >.> filter (snd >.> length >.> (> 1))
  where clean = filter isAlpha >.> map toLower

data Doc = Text String | Break | Doc :<> Doc | Nest Int Doc | Group Doc

(<>) = (:<>)

flat :: Doc -> String
flat (Text s) = s
flat Break = " "
flat (a :<> b) = flat a ++ flat b
flat (Nest _ d) = flat d
flat (Group d) = flat d

layout :: Int -> Int -> Doc -> String
layout _ _ (Text s) = s
layout _ i Break = '\n' : replicate i ' '
layout w i (a :<> b) = layout w i a ++ layout w i b
layout w i (Nest j d) = layout w (i + j) d
layout w i (Group d) | i + length (flat d) <= w = flat d
                     | otherwise = layout w i d

call f args = Group (Text (f ++ "(") <> Nest 2 (foldr1 (<>) (map (Break <>) args)) <> Text ")")

text = "The ferry left at six, and by seven the island was a grey line. \
       \Nobody on the deck spoke; the gulls did, and the engine, and by eight the rain."

main = do
  let ls = fill 32 (words text)
  putStr (unlines (map (justify 32) (init ls) ++ [unwords (last ls)]))
  print (index ls)
  let d = call "draw" [call "scale" [Text "2", call "circle" [Text "radius"]], call "colour" (map Text ["red", "green"])]
  mapM_ (\w -> putStrLn (layout w 0 d)) [80, 34, 12]
