-- The four laws of Sheard and Fegaras, section 5.3. Try: squiggol law examples/laws.ccp 'rev (x ++ y)'
--
-- law: map f (x ++ y) = map f x ++ map f y
-- law: length (x ++ y) = length x + length y
-- law: rev (x ++ y) = rev y ++ rev x
-- law: times w (plus x y) = plus (times w x) (times w y)
-- law: len (x ++ y) = plus (len x) (len y)

data Nat = Z | S Nat

plus, times :: Nat -> Nat -> Nat
plus Z y = y
plus (S x) y = S (plus x y)
times _ Z = Z
times w (S x) = plus w (times w x)

len :: [a] -> Nat
len [] = Z
len (_ : x) = S (len x)

rev :: [a] -> [a]
rev [] = []
rev (a : x) = rev x ++ [a]
