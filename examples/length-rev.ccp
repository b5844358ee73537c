-- A fusion that needs a law, which is calculated on the way (Sheard and Fegaras, section 2.3).
--
-- is: size "abc" = 3
-- fast: 200000: size [1 .. n] == n
-- gone: size: rev ++

len :: [a] -> Int
len [] = 0
len (_ : xs) = 1 + len xs

rev :: [a] -> [a]
rev [] = []
rev (a : xs) = rev xs ++ [a]

size :: [a] -> Int
size x = len (rev x)

size ==> normalize
