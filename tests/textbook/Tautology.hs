module Main (main) where

import Data.List (nub, sort)
import Data.Maybe (fromJust)
import Control.Monad (replicateM, forM_)

infixr 3 :&:
infixr 2 :|:
infixr 1 :=>

data Prop = T | F | V Char | Not Prop | Prop :&: Prop | Prop :|: Prop | Prop :=> Prop
  deriving (Eq, Ord, Show, Read)

type Valuation = [(Char, Bool)]

holds :: Valuation -> Prop -> Bool
holds _ T = True
holds _ F = False
holds s (V x) = fromJust (lookup x s)
holds s (Not p) = not (holds s p)
holds s (p :&: q) = holds s p && holds s q
holds s (p :|: q) = holds s p || holds s q
holds s (p :=> q) = holds s p <= holds s q

names :: Prop -> [Char]
names (V x) = [x]
names (Not p) = names p
names (p :&: q) = names p ++ names q
names (p :|: q) = names p ++ names q
names (p :=> q) = names p ++ names q
names _ = []

valuations p = map (zip vs) (replicateM (length vs) [False, True])
  where vs = sort (nub (names p))

valid p = and [holds s p | s <- valuations p]

nnf :: Prop -> Prop
nnf (Not (Not p)) = nnf p
nnf (Not (p :&: q)) = nnf (Not p) :|: nnf (Not q)
nnf (Not (p :|: q)) = nnf (Not p) :&: nnf (Not q)
nnf (Not (p :=> q)) = nnf p :&: nnf (Not q)
nnf (p :=> q) = nnf (Not p) :|: nnf q
nnf (p :&: q) = nnf p :&: nnf q
nnf (p :|: q) = nnf p :|: nnf q
nnf p = p

clauses :: Prop -> [[Prop]]
clauses (p :&: q) = clauses p ++ clauses q
clauses (p :|: q) = [c ++ d | c <- clauses p, d <- clauses q]
clauses p = [[p]]

main = forM_ examples $ \p -> do
    print p
    print (valid p, valid (p :=> nnf p), read (show p) == p)
    print (clauses (nnf p))
  where
    [a, b, c] = map V "abc"
    examples = [a :|: Not a, (a :=> b) :&: (b :=> c) :=> a :=> c, Not (a :&: (b :|: F)), ((a :=> b) :=> a) :=> a, read "V 'x' :&: (T :=> V 'y')"]
