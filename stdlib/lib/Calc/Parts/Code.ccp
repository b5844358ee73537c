-- Code as a value: comparing, showing, unfolding and running it.
module Calc.Parts.Code where

foreign import primitive run :: Code a -> a

foreign import primitive primEqualCode :: Code a -> Code b -> Bool
foreign import primitive primShowCode :: Code a -> String
foreign import primitive primUnfold :: Code a -> Code a
foreign import primitive primUnfoldOnce :: Code a -> Code a
foreign import primitive primUses :: Code (a -> b) -> Bool

foreign import primitive primRetype :: a -> b

-- Code whose type only the calculation knows. What that gets wrong, run and ==> refuse.
data Any
type Term = Code Any

retype :: Code a -> Code b
retype = primRetype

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
