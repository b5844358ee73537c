-- same: map balanced [Leaf, Node Leaf Leaf, Node (Node (Node Leaf Leaf) Leaf) Leaf]
-- derives: (r1, r2) -> case q of
-- derives: (r3, r4) -> abs (r2 - r4) <= 1 && r1 && r3

data Tree = Leaf | Node Tree Tree

height :: Tree -> Int
height Leaf = 0
height (Node l r) = 1 + max (height l) (height r)

balanced :: Tree -> Bool
balanced Leaf = True
balanced (Node l r) = abs (height l - height r) <= 1 && balanced l && balanced r

balanced ==>
  letm f (balanced l, height l) (balanced r, height r) = balanced (Node l r)
       g (height l) (height r) = height (Node l r)
  in [| let go Leaf = (True, 0)
            go (Node l r) = let { p = go l; q = go r } in (f p q, g (snd p) (snd q))
        in fst . go |]
