-- changes: flipSeq lenFlip
-- same: (items (flipSeq (fromList "abc")), toInt (lenFlip (fromList "abc")))
-- fast: 100000: toInt (lenFlip (fromList [1 .. n])) == head (items (flipSeq (fromList [1 .. n])))
-- gone: lenFlip: cat flipSeq
-- timed: sum . items . flipSeq @ fromList [1 .. 3000 :: Int]

data Seq a = Nil | Cons a (Seq a)
data Nat = Z | S Nat

cat :: Seq a -> Seq a -> Seq a
cat Nil y = y
cat (Cons a x) y = Cons a (cat x y)

flipSeq :: Seq a -> Seq a
flipSeq Nil = Nil
flipSeq (Cons a x) = flipSeq x `cat` Cons a Nil

len :: Seq a -> Nat
len Nil = Z
len (Cons _ x) = S (len x)

lenFlip :: Seq a -> Nat
lenFlip = len . flipSeq

toInt :: Nat -> Int
toInt Z = 0
toInt (S n) = 1 + toInt n

fromList :: [a] -> Seq a
fromList = foldr Cons Nil

items :: Seq a -> [a]
items Nil = []
items (Cons a x) = a : items x
