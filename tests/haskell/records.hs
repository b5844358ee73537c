{-# LANGUAGE InstanceSigs #-}
-- Records: selectors, construction, update, patterns, and the derived text.
-- same: (ann, bob { age = -1 }, Just ann)
-- same: (map area shapes, map (\shape -> shape { colour = "blue" }) shapes)
-- same: (retag (Box { item = 'a', count = 1 }), runState tick 1, Op { (<+>) = 1 })
-- same: (isCircle (head shapes), count (Box { count = 3 }), older [ann, bob], shadowed 5)
-- same: (read " Person { name = \"A\" , age = -3 }" :: Person, read (show (Just ann)) :: Maybe Person)
-- same: (read "Just Person {name = \"\", age = 1}" :: Maybe Person, reads "Person {age = 1}" :: [(Person, String)])
-- same: (read (show tree) == tree, reads "((Leaf)) x" :: [(Tree, String)], reads "Just Node Leaf 1" :: [(Maybe Tree, String)])
-- same: (read (show shapes) == shapes, read (show (Op 2)) :: Op)
-- fails: radius (Square 1 "red") => No match in record selector radius
-- fails: item (Box { count = 3 }) :: Int => Missing field in record construction item

data Person = Person { name :: String, age :: !Int } deriving (Eq, Ord, Show, Read)

data Shape
  = Circle { radius :: Double, colour :: String }
  | Square { side :: Double, colour :: String }
  | Nowhere {}
  deriving (Eq, Show, Read)

data Box a = Box {
  item :: a,
  count, spare :: Int
} deriving Show

newtype State s a = State { runState :: s -> (a, s) }

data Op = Op { (<+>) :: Int } deriving (Show, Read)

infixr 5 :+
data Tree = Leaf | Node Tree Int | Int :+ Tree | Tree `Both` Tree deriving (Eq, Show, Read)

instance Functor (State s) where
  fmap :: (a -> b) -> State s a -> State s b
  fmap f m = State { runState = \s -> let (a, t) = runState m s in (f a, t) }

ann, bob :: Person
ann = Person { age = 31, name = "Ann" }
bob = ann { name = "Bob" } { age = 40 }

shapes :: [Shape]
shapes = [Circle 1 "red", Square { colour = "green", side = 2 }]

tree :: Tree
tree = (-1) :+ (Node Leaf (-2) `Both` Leaf)

area :: Shape -> Double
area Circle { radius = r } = pi * r * r
area square@Square {} = side square ^ 2

isCircle :: Shape -> Bool
isCircle Circle {} = True
isCircle _ = False

retag :: Box Char -> Box Bool
retag box = box { item = item box == 'a', spare = 0 }

tick :: State Int Int
tick = fmap negate State { runState = \n -> (n, n + 1) }

older :: [Person] -> [String]
older people = [n | Person { name = n, age = 40 } <- people]

shadowed :: Int -> Person
shadowed age = ann { age = age }
