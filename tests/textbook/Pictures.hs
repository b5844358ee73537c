-- Pictures as lists of lines, and a till receipt.
type Picture = [[Char]]

flag :: Picture
flag = ["#....",
        "###..",
        "#####",
        "#...."]

mirror, upsideDown, turn, negative :: Picture -> Picture
mirror     = map reverse
upsideDown = reverse
turn pic   = [ [ line !! i | line <- upsideDown pic ] | i <- [0 .. length (head pic) - 1] ]
negative   = map (map swap)
    where
    swap '#' = '.'
    swap _   = '#'

over, nextTo :: Picture -> Picture -> Picture
over   = (++)
nextTo = zipWith (++)

enlarge :: Int -> Picture -> Picture
enlarge n pic = concat (map (replicate n . concat . map (replicate n)) pic)

board :: Int -> Picture
board n
  | n <= 1    = ["#"]
  | otherwise = (half `nextTo` negative half) `over` (negative half `nextTo` half)
    where
    half = board (n `div` 2)

ink :: Picture -> Int
ink pic = length [ ch | line <- pic, ch <- line, ch == '#' ]

type Name  = String
type Pence = Int

receipt :: [(Name,Pence)] -> String
receipt items
  = concat [ line n p | (n,p) <- items ] ++ "\n" ++ line "Total" (sum [ p | (_,p) <- items ])
    where
    line name p = name ++ replicate (28 - length name - length (money p)) '.' ++ money p ++ "\n"
    money p     = show (p `div` 100) ++ "." ++ tail (show (100 + p `mod` 100))

main :: IO ()
main = do mapM_ (putStrLn . unlines) [flag `nextTo` mirror flag, turn flag, enlarge 2 (negative flag), board 8]
          print (ink (board 32))
          putStr (receipt [("Oat milk",189),("Lentils, 1kg",305),("Matches",7)])
