-- The corners of the Haskell 2010 Report: layout (10.3), fixity (10.6) and derived `show` (11.4).
-- prints: (3,3,7,[2,3],1,10,5)
-- same: (-1 + 2, - 2 ^ 2, -3 `mod` 2, 1 - 2 - 3, 2 ^ 3 ^ 2, - 1 == negate 1, (- 5 `div` 2))
-- same: ((subtract 1 . negate) 2, (`div` 2) 7, (1 - 2 -) 3, (: 1 : []) 0, (-1 +) 3, local, [- 1 .. 1])
-- same: (1 :+: 2, Just (1 :+: (-2)), (:*) 1 2 :* 3, Leaf `Join` (Leaf `Join` Leaf), Wrap (Wrap' (-1.5)))
-- same: (Record { (%%) = -1, _field' = Just (-2) }, Just (Record 1 Nothing), [Right (-1), Left (1 :+: 1)])
-- same: ([showsPrec d (1 :+: 2) "" | d <- [5, 6, 7]], showsPrec 11 Leaf "", showsPrec 7 (-1 :: Int) "")
-- same: ("\SO\&H\1234\&5\DEL\"'\\", '\'', '"', '\200', "\^A\x41\o101", [minBound .. ()])
-- same: (0.1, 0.09, 1.0e7, 9999999.0, -0.0, 1 / 0, 5.0e-324, Just (-1 / 0), 12345.678e-2)
-- fails: 1 == 2 == True => cannot be mixed
-- fails: 1 + -2 => needs parentheses
-- fails: (* 1 + 2) 3 => must bind less tightly

infixl 6 :+:
data Sum = Int :+: Int deriving Show

data Times a = (:*) a Int deriving Show

data Tree = Leaf | Tree `Join` Tree deriving Show

newtype Wrap = Wrap Wrap' deriving Show
newtype Wrap' = Wrap' Double deriving Show

data Record = Record { (%%) :: Int, _field' :: Maybe Int } deriving Show

local :: (Int, Int)
local = (let { infixr 5 <->; a <-> b = a - b } in 9 <-> 4 <-> 1, let a <-> b = a - b in 2 * 9 <-> 4)

-- A block ends at a token that cannot go on in it, and an empty one at a line that is not indented.
closed = (let a = 1; b = 2 in a + b, case 1 of n -> n + 2)
  where
empty = let in let {} in 7
  where {}

guarded = [y | x <- [1, 2], let y = x + 1, y > 0]

-- Inside braces, no line is offside. A tab goes to the next multiple of eight.
braced = let { a =
1 } in a
tabbed = a + b where
	a = 4
        b = 6

operator = case 2 of
    2 -> 2
    _ -> 0
  + 3

main = do
  if fst closed > 0
  then print (fst closed, snd closed, empty, guarded, braced, tabbed, operator)
  else return ()
  where _ = ()
