Optimal prefix codes
====================

> import Data.List (sort, group, insertBy, sortBy)
> import Data.Function (on)

> data Bit = L | R deriving (Eq, Show)
> data Tree = Leaf {weight :: Int, symbol :: Char}
>           | Node {weight :: Int, left, right :: Tree}
>           deriving Show

The two lightest trees are joined until one is left.

> grow :: String -> Tree
> grow text = head (until ((== 1) . length) join leaves)
>   where
>   leaves        = sortBy lighter [Leaf (length g) (head g) | g <- group (sort text)]
>   join (a:b:ts) = insertBy lighter (Node (weight a + weight b) a b) ts
>   lighter       = compare `on` weight

> table :: Tree -> [(Char, [Bit])]
> table Leaf {symbol = c} = [(c, [])]
> table t = [(c, L:p) | (c, p) <- table (left t)] ++ [(c, R:p) | (c, p) <- table (right t)]

> encode :: Tree -> String -> [Bit]
> encode t = concatMap (\c -> head [p | (d, p) <- codes, c == d])
>   where codes = table t

> decode :: Tree -> [Bit] -> String
> decode root = walk root
>   where
>   walk (Leaf _ c) bits      = c : walk root bits
>   walk _ []                 = []
>   walk (Node _ l r) (b:bs)  = walk (if b == L then l else r) bs

The cost of a tree is the length of the coded text.

> cost, total :: Tree -> Int
> cost (Leaf _ _)   = 0
> cost (Node _ l r) = cost l + cost r + total l + total r
> total (Leaf w _)   = w
> total (Node _ l r) = total l + total r

> main = do
>   let text = "seven silver swans swam silently seaward"
>       t    = grow text
>   print (grow "aab")
>   mapM_ print (table t)
>   print (length (encode t text), cost t)
>   putStrLn (decode t (encode t text))
