-- eval: fusion [| sum . map (* 2) |] == [| foldr (\a r -> a * 2 + r) 0 |] => True
-- eval: fusion [| foldTree 0 (\l a r -> l + a + r) . mapTree abs |] == [| foldTree 0 (\l a r -> l + abs a + r) |] => True
-- eval: fusion [| size . hyloTree Tip Fork halve |] == [| hyloTree 0 (\l _ r -> l + 1 + r) halve |] => True
-- eval: fusion [| not . foldr (\a r -> if a then False else r) True |] == [| foldr (\a r -> if a then True else r) False |] => True
-- eval: length (solutions fusion [| length . map abs |]) => 1
-- eval: length (solutions fusion [| reverse . tail |]) => 0
-- eval: length (solutions fusion [| const 1 . foldr (:) [] |]) => 0
-- eval: length (solutions fusion [| (0 :) . map abs |]) => 0
-- same: (weight (Rose 1 [Rose 2 []]), backLength "abc", mirrored (Fork Tip 1 Tip), triangle 4, padded 1 [2])
-- derives: weight t = foldRose (\a r -> a * a + sum r) t
-- gone: backLength: reverse ++
-- gone: mirrored: mirror size
-- gone: triangle: down sum
-- gone: padded: map

data Tree a = Tip | Fork (Tree a) a (Tree a) deriving Algebra
data Rose a = Rose a [Rose a]

halve :: Int -> TreeF Int Int
halve n = if n <= 0 then TipF else ForkF (n `div` 2) n (n `div` 3)

size, mirrored :: Tree a -> Int
size Tip = 0
size (Fork l _ r) = size l + 1 + size r
mirrored = size . mirror

mirror :: Tree a -> Tree a
mirror Tip = Tip
mirror (Fork l a r) = Fork (mirror r) a (mirror l)

relabel :: (a -> b) -> Rose a -> Rose b
relabel f (Rose a kids) = Rose (f a) (map (relabel f) kids)

total, weight :: Rose Int -> Int
total (Rose a kids) = a + sum (map total kids)
weight t = total (relabel (\a -> a * a) t)

backLength :: [a] -> Int
backLength = length . reverse

down :: Int -> [Int]
down n = if n <= 0 then [] else n : down (n - 1)

triangle :: Int -> Int
triangle n = sum (down n)

padded :: Int -> [Int] -> (Int, Int)
padded k x = (k, product (map (+ k) x))

weight ==> fusion
backLength ==> fusion
mirrored ==> fusion
triangle ==> fusion
padded ==> fusion
