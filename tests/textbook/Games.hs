-- Game trees: noughts and crosses by minimax, and nim by its theory.
import Data.Bits
import Data.List

data Player = O | Blank | X deriving (Eq, Ord, Show)
data Rose a = Rose a [Rose a]

type Board = [Player]

other O = X
other X = O

winner :: Board -> Player
winner b = head ([p | l <- triples, let p = b !! head l, p /= Blank, all ((== p) . (b !!)) l] ++ [Blank])
  where triples = rows ++ transpose rows ++ [[0,4,8],[2,4,6]]
        rows    = [[0,1,2],[3,4,5],[6,7,8]]

moves :: Player -> Board -> [Board]
moves p b | winner b /= Blank = []
          | otherwise         = [xs ++ p : ys | (xs, Blank : ys) <- zip (inits b) (tails b)]

gameTree :: Player -> Board -> Rose Board
gameTree p b = Rose b (map (gameTree (other p)) (moves p b))

prune :: Int -> Rose a -> Rose a
prune 0 (Rose x _)  = Rose x []
prune n (Rose x ts) = Rose x [prune (n-1) t | t <- ts]

size :: Rose a -> Int
size (Rose _ ts) = 1 + sum (map size ts)

positions :: Int -> Board -> Int
positions n b = size (prune n (gameTree X b))

value :: Player -> Rose Board -> Player
value _ (Rose b []) = winner b
value p (Rose _ ts) = (if p == X then maximum else minimum) (map (value (other p)) ts)

board = map (\c -> case c of 'x' -> X; 'o' -> O; _ -> Blank)

nimMoves :: [Int] -> [(Int, Int)]
nimMoves heaps = [(i, h - h `xor` s) | (i, h) <- zip [1..] heaps, xor h s < h]
  where s = foldr xor 0 heaps

main = do
  print [positions n (board ".........") | n <- [0..3]]
  print [value X (gameTree X (board b)) | b <- ["xo..x...o", "x..oo.x..", "xo.xo...."]]
  print (map nimMoves [[3,4,5], [1,2,3], [7,7,9,12]])
  print [(popCount n, n .&. (n-1), shiftL n 3 .|. 1, testBit n 2) | n <- [5, 12, 255 :: Int]]
