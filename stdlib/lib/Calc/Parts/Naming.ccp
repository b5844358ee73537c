-- Names for people.
module Calc.Parts.Naming where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- Variables for the results of some functions on the subjects.
resultNames :: [Term] -> [Term] -> [Term]
resultNames subjects = zipWith (`resultName` subjects) (cycle ["u", "v", "w"])

-- As in sumX, if the function's name says what it computes; and otherwise the given letter.
resultName :: String -> [Term] -> Term -> Term
resultName letter subjects function = variable $ case nameOf function of
  name@(first : _) | isLower first && null (algebraOf function) && take 4 name /= "fold" -> name ++ suffix
  _ -> letter
  where
    suffix = case map nameOf subjects of
      [first : rest] | isLower first -> toEnum (fromEnum first - 32) : rest
      _ -> "'"
    isLower character = character >= 'a' && character <= 'z'

-- What to call a function, which may have no name of its own.
titleOf :: Term -> String
titleOf function
  | isLocalRecursion function, Let [(self, _)] _ <- formOf function = nameOf self
  | isAtom function = nameOf function
  | otherwise = "a `case`"

-- Gives the local recursions names again, each in the outermost branch that needs it.
withNamedRecursions :: Term -> Term
withNamedRecursions term
  | isInert term = term
  | isLambda term || null functions || isBranchOf = descend withNamedRecursions term
  | otherwise = sharedLike term (letOf (map (fmap withNamedRecursions) bindings) (withNamedRecursions body))
  where
    functions = recursionsOf term
    (bindings, body) = naming [] term
    recursionsOf whole = distinctBy same (filter isLocalRecursion (subterms whole))
    -- A function inside another comes out too, if it needs only that one's name.
    naming done rest = case concatMap recursionsOf (rest : map snd done) of
      function : _ | Let [(name, value)] _ <- formOf function ->
        let named = replace [(function, name)] in naming (map (fmap named) done ++ [(name, value)]) (named rest)
      _ -> (done, rest)
    isBranchOf = case formOf term of
      Case scrutinee alternatives@((first, _) : _) ->
        first /= retype [| True |] && not (scrutinee `mentionsAny` functions) && all (isInOne alternatives) functions
      _ -> False
    isInOne alternatives function = length (filter ((`mentions` function) . snd) alternatives) <= 1

-- A structure that came with no name, or as a lone x, is xs or t. That leaves x to the patterns inside.
withNamedParameters :: Term -> Term
withNamedParameters term = lambda renamed (replace (zip parameters renamed) body)
  where
    (parameters, body) = lambdasOf term
    structures = [ (argumentAt position use, constructor) | Call name arguments <- formsIn body
                 , use <- recursionsUnder (apply name arguments), (position, constructor) <- structuralIn use ]
    renamed = map rename parameters
    rename parameter = case lookup parameter structures of
      Just constructor | nameOf parameter == "_" || map nameOf parameters == ["x"] ->
        variable (if isList constructor then "xs" else "t")
      _ -> parameter
