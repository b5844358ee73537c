-- Searches with choice points of their own. Guards of code patterns are compiled to calls of holds, and
-- primitives of the host to calls of eachResult.
module Prelude.Search where

-- Each result is fully evaluated.
data Step a = Exhausted | Last a | Found a (Suspended a)

data Suspended a

foreign import primitive primFail :: a
foreign import primitive primFork :: a -> a -> a
foreign import primitive primSearch :: (a -> b) -> a -> Step b
foreign import primitive primResume :: Suspended a -> Step a

-- A guard holds if any of its solutions is True.
holds :: (() -> Bool) -> Bool
holds guard = anyTrue (primSearch guard ())

anyTrue :: Step Bool -> Bool
anyTrue Exhausted = False
anyTrue (Last truth) = truth
anyTrue (Found truth rest) = if truth then True else anyTrue (primResume rest)

eachResult :: [a] -> a
eachResult [] = primFail
eachResult [a] = a
eachResult (a : x) = primFork a (eachResult x)
