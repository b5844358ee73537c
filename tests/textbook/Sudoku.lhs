A sudoku solver, by pruning a matrix of choices.

> module Main where
> import Data.List

> type Matrix a = [[a]]
> type Choices  = [Char]

Each of the three views of a grid is its own inverse.

> rows, cols, boxes :: Matrix a -> Matrix a
> rows  = id
> cols  = transpose
> boxes = map concat . concatMap transpose . chop . map chop

> chop :: [a] -> [[a]]
> chop = unfoldr (\xs -> if null xs then Nothing else Just (splitAt 3 xs))

> options :: Matrix Char -> Matrix Choices
> options = map (map (\c -> if c == '.' then ['1'..'9'] else [c]))

A digit that is fixed in a row can be struck from the rest of it.

> strike :: [Choices] -> [Choices]
> strike row = [if single cs then cs else cs \\ fixed | cs <- row]
>   where fixed = concat (filter single row)

> single :: [a] -> Bool
> single xs = length xs == 1

> narrow :: Matrix Choices -> Matrix Choices
> narrow m | m' == m   = m
>          | otherwise = narrow m'
>   where m' = foldr (\view -> view . map strike . view) m [rows, cols, boxes]

> hopeless m = any (any null) m || or [clash r | view <- [rows, cols, boxes], r <- view m]
>   where clash r = let ds = filter single r in nub ds /= ds

The search branches on a cell with the fewest choices.

> search :: Matrix Choices -> [Matrix Char]
> search m0
>   | hopeless m           = []
>   | all (all single) m   = [map concat m]
>   | otherwise            = concat [search (above ++ [left ++ [c] : right] ++ below) | c <- cs]
>   where
>     m                    = narrow m0
>     fewest               = minimum [length c | c <- concat m, not (single c)]
>     (above, row : below) = break (any ((== fewest) . length)) m
>     (left, cs : right)   = break ((== fewest) . length) row

> puzzle = ["1..4..7..", ".5..8..2.", "..9..3..6", "2..5..8..", ".6..9..3.", "..1..4..7", "3..6..9..", ".7..1..4.", "..2..5..8"]

> main = mapM_ (putStrLn . unlines) (take 2 (search (options puzzle)))
