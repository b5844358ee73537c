{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, FunctionalDependencies, RankNTypes, LambdaCase #-}
-- Classes and instances outside the subset, and pragmas.
-- changes: total
-- ghc: (total [1, 2], pretty [True], pretty "ab", pinned [1], size (Just 'a'), root 4) = (6,"[yes]","ab",2,1,2.0)
-- fails: pretty "ab" => an instance is for a type constructor applied to distinct variables
class Pretty a where
  pretty :: a -> String

instance Pretty Bool where
  pretty = \case True -> "yes"; False -> "no"

instance {-# OVERLAPPABLE #-} Pretty a => Pretty [a] where
  pretty xs = "[" ++ concatMap pretty xs ++ "]"

instance Pretty Char where
  pretty c = [c]

instance {-# OVERLAPPING #-} Pretty [Char] where
  pretty s = s

class Container f a | f -> a where
  insert :: a -> f -> f

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

foreign import ccall unsafe "sqrt" root :: Double -> Double

{-# INLINE total #-}
total :: [Double] -> Int
total xs = sum (map (\x -> 2 * round (root (x * x))) xs)

pinned :: [Int] -> Int
pinned xs = sum (map double xs)
  where
    {-# NOINLINE double #-}
    double n = n * 2

size :: Maybe a -> Int
size m = length m
