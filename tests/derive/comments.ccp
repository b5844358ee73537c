-- derives: -- The area of a square.
-- derives: area r = r * r
-- derives: other   =   area 3  -- spaced {- as -} written
-- gone: area: +
-- is: other = 9
module Squares (area, other, unit) where

-- The area of a square.
area :: Int -> Int
area r = 0 + r * r

other :: Int
other   =   area 3  -- spaced {- as -} written

-- This goes with its rule.
unit :: Code Int -> Code Int
unit [| 0 + a |] = [| a |]

area ==> innermost unit
