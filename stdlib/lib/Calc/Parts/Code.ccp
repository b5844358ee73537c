-- Code as a value: comparing, showing, unfolding and running it, and the steps that change it.
module Calc.Parts.Code where

-- The value of closed code. The code is checked against the type of the call, which must be known there.
foreign import primitive run :: Code a -> a

foreign import primitive primEqualCode :: Code a -> Code b -> Bool
foreign import primitive primShowCode :: Code a -> String
foreign import primitive primUnfold :: Code a -> Code a
foreign import primitive primUnfoldOnce :: Code a -> Code a
foreign import primitive primUses :: Code (a -> b) -> Bool

foreign import primitive primIsExplaining :: Bool
foreign import primitive primBeginStep :: String -> [(String, Term)] -> Term -> String
foreign import primitive primBeginWhole :: String -> Term -> String
foreign import primitive primEndStep :: a -> a
foreign import primitive primAsk :: String -> Term -> [Term]
foreign import primitive primCallHost :: Int -> [Term] -> [Term]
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

-- Whether the host lets the code be copied, dropped and moved.
isPure :: Code a -> Bool
isPure code = not (null (primAsk "pure" (retype code)))

-- Whether the code is for a strict host; and whether for one that is strict or has marked a primitive.
isForStrictHost, mayHaveEffects :: Term -> Bool
isForStrictHost term = not (null (primAsk "strict" term))
mayHaveEffects term = not (null (primAsk "effects" term))

-- Unfolds every call that its arguments decide.
unfold :: Code a -> Code a
unfold !code
  | isPure code = retype (because "unfolding" [] (retype code) (unfolded (retype code)))
  | otherwise = code

-- The host evaluates the calls of its primitives at plain data, which may let more unfold.
unfolded :: Term -> Term
unfolded term = case primUnfold term of
  new | _ : _ <- primAsk "primitives" new, [folded] <- primCallHost 0 [new], folded /= new -> unfolded folded
      | otherwise -> new

-- Unfolds once the calls that unfold leaves, because only guards decide them.
unfoldOnce :: Code a -> Code a
unfoldOnce !code
  | isPure code = retype (because "unfolding once" [] (retype code) (retype (primUnfoldOnce code)))
  | otherwise = code

-- Whether a function mentions its parameter.
uses :: Code (a -> b) -> Bool
uses = primUses

-- `because rule bindings before after` is after. Under --explain it is also a step, which the steps
-- inside after justify.
because :: String -> [(String, Term)] -> Term -> Term -> Term
because rule bindings before after
  | primIsExplaining = primBeginStep rule bindings before `seq` primEndStep after
  | otherwise = after

-- The same for work whose inner steps rewrite parts of before. They are shown on the whole.
inSteps :: String -> Term -> Term -> Term
inSteps name before after
  | primIsExplaining = primBeginWhole name before `seq` primEndStep after
  | otherwise = after
