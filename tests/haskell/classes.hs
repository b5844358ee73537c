-- prints: ([Red,Green,Blue],Green,2,[Blue,Green,Red],Green)
-- prints: (Box (1 :+: (-2)) [3],True,Wrap (Just (Wrap ())),"(1 :+: 2)")
-- prints: ("abc","cba",2)
-- prints: (V 2 0,V 5 2,V (-1) (-2))
-- prints: ((1,2),(3,4))

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded)
data Shape a = Dot | a :+: a | Box (Shape a) [a] deriving (Eq, Ord, Show)
newtype Wrap a = Wrap a deriving (Eq, Show)
infixl 6 :+:

class Container f where
  empty :: f a
  insert :: a -> f a -> f a
  toL :: f a -> [a]
  size :: f a -> Int
  size = length . toL

newtype Stack a = Stack [a]
data Queue a = Queue [a] [a]

instance Container Stack where
  empty = Stack []
  insert a (Stack x) = Stack (a : x)
  toL (Stack x) = x

instance Container Queue where
  empty = Queue [] []
  insert a (Queue front back) = Queue front (a : back)
  toL (Queue front back) = front ++ reverse back
  size (Queue front back) = length front + length back

data V = V Int Int deriving (Eq, Show)

instance Num V where
  V a b + V c d = V (a + c) (b + d)
  V a b * V c d = V (a * c - b * d) (a * d + b * c)
  negate (V a b) = V (-a) (-b)
  abs = id
  signum = id
  fromInteger n = V (fromInteger n) 0

data Nested a = Flat a | Nest (Nested (a, a))

describe :: Show a => Nested a -> String
describe (Flat a) = show a
describe (Nest n) = describe n

fill :: Container f => [a] -> f a
fill = foldr insert empty

main :: IO ()
main = do
  print ([minBound .. maxBound :: Colour], succ Red, fromEnum Blue, [Blue, Green ..], toEnum 1 :: Colour)
  print (Box (1 :+: (-2)) [3], Dot < Box Dot "a", Wrap (Just (Wrap ())), showsPrec 7 (1 :+: 2) "")
  print (toL (fill "abc" :: Stack Char), toL (fill "abc" :: Queue Char), size (fill [(), ()] :: Stack ()))
  print (V 0 1 ^ 2 + 3, sum [V 1 2, 4], 1 - V 2 2)
  putStrLn (describe (Nest (Nest (Flat ((1, 2), (3, 4))))))
