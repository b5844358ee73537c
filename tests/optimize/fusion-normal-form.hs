-- changes: holds hamming
-- same: [holds (== 'p') f | f <- [Not (Var 'p'), chain 1, chain 2, Or (Var 'p') undefined]]
-- same: hamming "abcd" "axc"
-- gone: holds: Pos Neg Conj Disj
-- gone: hamming: zip filter uncurry

data Prop = Var Char | Not Prop | And Prop Prop | Or Prop Prop | Imp Prop Prop
data Nnf = Pos Char | Neg Char | Conj Nnf Nnf | Disj Nnf Nnf

nnf :: Bool -> Prop -> Nnf
nnf s (Var c) = if s then Pos c else Neg c
nnf s (Not p) = nnf (not s) p
nnf s (And p q) = (if s then Conj else Disj) (nnf s p) (nnf s q)
nnf s (Or p q) = (if s then Disj else Conj) (nnf s p) (nnf s q)
nnf s (Imp p q) | s = Disj (nnf False p) (nnf True q) | otherwise = Conj (nnf True p) (nnf False q)

evalN :: (Char -> Bool) -> Nnf -> Bool
evalN v (Pos c) = v c
evalN v (Neg c) = not (v c)
evalN v (Conj a b) = evalN v a && evalN v b
evalN v (Disj a b) = evalN v a || evalN v b

holds :: (Char -> Bool) -> Prop -> Bool
holds v = evalN v . nnf True

hamming :: String -> String -> Int
hamming a b = length (filter (uncurry (/=)) (zip a b))

chain :: Int -> Prop
chain 0 = Var 'q'
chain n = Not (And (Imp (Var 'p') (chain (n - 1))) (Var 'p'))
