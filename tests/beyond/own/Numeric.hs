module Numeric where

showHex :: Int -> ShowS
showHex _ = showString "mine"
