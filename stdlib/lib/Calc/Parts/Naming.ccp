-- Names for people.
module Calc.Parts.Naming where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Syntax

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

-- "`f`, `g` and `h`"
enumerated :: [Term] -> String
enumerated names = case map described names of
  words@(_ : _ : _) -> foldr1 (\word rest -> word ++ ", " ++ rest) (init words) ++ " and " ++ last words
  words -> concat words
  where
    described name
      | isLocalRecursion name, Let [(self, _)] _ <- formOf name = described self
      | take 8 (nameOf name) == "enumFrom" = "a range"
      | isAtom name = "`" ++ nameOf name ++ "`"
      | otherwise = "a `case`"
