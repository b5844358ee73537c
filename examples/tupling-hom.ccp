-- The tupling lemma for hom: two hylomorphisms share one splitting (Sheard and Fegaras, section 5.2).
--
-- is: sortWithDepth [3, 1, 4, 1, 5] = ([1,1,3,4,5],3)
-- gone: sortWithDepth: hyloTree

data Tree a = Tip | Fork (Tree a) a (Tree a) deriving Algebra

split :: [Int] -> TreeF Int [Int]
split [] = TipF
split (a : x) = ForkF (filter (< a) x) a (filter (>= a) x)

sortWithDepth :: [Int] -> ([Int], Int)
sortWithDepth x = (hyloTree [] (\l a r -> l ++ a : r) split x, hyloTree 0 (\l _ r -> 1 + max l r) split x)

sortWithDepth ==> tupling
