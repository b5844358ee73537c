-- Code as a value: comparing, showing, unfolding and running it.
module Calc.Parts.Code where

foreign import primitive run :: Code a -> a

foreign import primitive primEqualCode :: Code a -> Code b -> Bool
foreign import primitive primShowCode :: Code a -> String
foreign import primitive primUnfold :: Code a -> Code a
foreign import primitive primUnfoldOnce :: Code a -> Code a
foreign import primitive primUses :: Code (a -> b) -> Bool

-- For code whose type only the calculation knows. What this gets wrong, run and ==> refuse.
foreign import primitive primRetype :: a -> b

instance Eq (Code a) where
  (==) = primEqualCode

instance Show (Code a) where
  showsPrec _ code = showString (primShowCode code)

-- Unfolds every call that its arguments decide.
unfold :: Code a -> Code a
unfold = primUnfold

-- Unfolds once the calls that unfold leaves, because only guards decide them.
unfoldOnce :: Code a -> Code a
unfoldOnce = primUnfoldOnce

-- Whether a function mentions its parameter.
uses :: Code (a -> b) -> Bool
uses = primUses
