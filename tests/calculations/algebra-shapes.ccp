-- Every scheme, on types that recur in every regular way. The file hides the `map` that they need.
--
-- is: roses = (10,Rose "1" [Rose "2" [],Rose "3" [Rose "4" []]],[2,0,1,0],Rose 2 [Rose 1 [],Rose 0 []],4)
-- is: layers = (RoseF 1 [],True,(:*$) Z 3,SF Z)
-- is: others = (7,6,[5,5],Pair 'a' (Just (Pair 'b' Nothing,1)),3,3,(Z,True :* 'b'))
-- is: mutual = Node 2 (More (Node 3 None) None)
-- derives: data Nat = Z | S Nat deriving (Eq, Show)
-- derives: data Game = Over Int | Move (Bool -> Game)
-- gone: roses: paraNat

data Rose a = Rose a [Rose a] deriving (Eq, Algebra, Show)
data Nat = Z | S Nat deriving (Algebra, Eq, Show)
data Game = Over Int | Move (Bool -> Game)
  deriving (Algebra)
data Chain a = Pair a (Maybe (Chain a, Int)) deriving (Show, Algebra)
data Both a b = !a :* b deriving (Show, Algebra)
data Bin a = Leaf | Bin (Bin a) a (Bin a)
type Kids a = Bin (Bush a)
data Bush a = Bush a (Kids a) deriving Algebra
newtype Wrap = Wrap [Wrap] deriving Algebra
data Node a = Node a (Forest a) deriving (Show, Algebra)
data Forest a = None | More (Node a) (Forest a) deriving Show
type Splitter = Int -> RoseF Int Int

map :: Int
map = 3

rose :: Rose Int
rose = Rose 1 [Rose 2 [], Rose 3 [Rose 4 []]]

below :: Splitter
below n = RoseF n [n - 1, n - 2 .. 0] `orLeaf` n
  where orLeaf layer k = if k < 2 then RoseF k [] else layer

roses =
  ( foldRose (\a r -> a + sum r) rose, mapRose show rose
  , paraRose (\_ kids -> length kids : concatMap snd kids) rose
  , unfoldRose below 2, hyloRose (\_ r -> 1 + sum r :: Int) below 2 + 1 )

layers = (outRose (Rose 1 []), outNat Z == ZF, outBoth (Z :* map), outNat (S Z))

others =
  ( foldGame id (\next -> next True) (Move (\b -> Over (if b then 7 else 0)))
  , paraNat 1 (\(n, r) -> (foldNat 0 (+ 1) n + 1) * r) (S (S (S Z))) :: Int
  , foldBush (\a kids -> a : case kids of { Leaf -> []; Bin _ r _ -> r }) (mapBush (+ 1) (Bush 4 (Bin Leaf (Bush 4 Leaf) Leaf))) :: [Int]
  , mapChain succ (Pair '`' (Just (Pair 'a' Nothing, 1)))
  , foldWrap (\r -> 1 + sum r) (Wrap [Wrap [], Wrap []]) :: Int
  , foldChain (\_ -> maybe 1 (\(r, n) -> r + n)) (Pair () (Just (Pair () Nothing, 2))) :: Int
  , (mapNat Z, mapBoth not succ (False :* 'a')) )

mutual :: Node Int
mutual = mapNode (+ 1) (Node 1 (More (Node 2 None) None))
