-- A module that others may import keeps the algebra that it exports, used or not.
--
-- is: foldNat 0 (+ 2) (unfoldNat (\n -> if n == 0 then ZF else SF (n - 1)) 4) = 8

module Naturals (Nat (..), NatF (..), foldNat, unfoldNat) where

data Nat = Z | S Nat deriving Algebra
