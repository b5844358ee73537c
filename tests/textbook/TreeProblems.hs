data Tree a = Empty | Branch a (Tree a) (Tree a)
              deriving (Show, Eq)

leaf x = Branch x Empty Empty

balancedTrees :: Int -> [Tree Char]
balancedTrees 0 = [Empty]
balancedTrees n = [ Branch 'x' l r | i <- [q .. q + m], l <- balancedTrees i, r <- balancedTrees (n - 1 - i) ]
  where (q, m) = (n - 1) `quotRem` 2

mirror :: Tree a -> Tree a
mirror Empty = Empty
mirror (Branch x l r) = Branch x (mirror r) (mirror l)

height :: Tree a -> Int
height Empty = 0
height (Branch _ l r) = 1 + max (height l) (height r)

isBalanced :: Tree a -> Bool
isBalanced Empty = True
isBalanced (Branch _ l r) = abs (height l - height r) <= 1 && isBalanced l && isBalanced r

diameter :: Tree a -> Int
diameter Empty = 0
diameter (Branch _ l r) = maximum [height l + height r + 1, diameter l, diameter r]

minNodes :: Int -> Integer
minNodes 0 = 0
minNodes 1 = 1
minNodes h = 1 + minNodes (h - 1) + minNodes (h - 2)

atLevel :: Tree a -> Int -> [a]
atLevel Empty _ = []
atLevel (Branch x l r) n | n == 1 = [x]
                         | n > 1  = atLevel l (n - 1) ++ atLevel r (n - 1)

layout :: Tree a -> Tree (a, (Int, Int))
layout t = fst (go 1 1 t)
  where go x _ Empty = (Empty, x)
        go x y (Branch a l r) = (Branch (a, (x', y)) l' r', x'')
          where (l', x')  = go x (y + 1) l
                (r', x'') = go (x' + 1) (y + 1) r

toString :: Tree Char -> String
toString Empty = ""
toString (Branch x Empty Empty) = [x]
toString (Branch x l r) = x : "(" ++ toString l ++ "," ++ toString r ++ ")"

rebuild :: Eq a => [a] -> [a] -> Tree a
rebuild [] _ = Empty
rebuild (p:pre) ino = Branch p (rebuild a l) (rebuild b r)
  where (l, _:r) = break (== p) ino
        (a, b)   = splitAt (length l) pre

main = do
  let t = rebuild "kdbfesw" "bdefksw"
  putStrLn (toString t ++ " " ++ toString (mirror t))
  print (map (length . balancedTrees) [0 .. 12], length [u | u <- balancedTrees 11, u == mirror u])
  print (isBalanced t, diameter t, map (atLevel t) [1 .. 5], map minNodes [0, 5 .. 20])
  print (layout t)
