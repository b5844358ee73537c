-- What optimize tells its user: what it has done, or why it has done nothing.
module Calc.Parts.Accounts (Account, saying, ofFusing, ofTupling, whyNot) where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Gains
import Calc.Parts.Naming
import Calc.Parts.Pipelines
import Calc.Parts.Program
import Calc.Parts.Recursions
import Calc.Parts.Standard
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- Words for a change, from the code before and after.
type Account = Term -> Term -> String

saying :: String -> Account
saying text _ _ = text

ofFusing, ofTupling :: Account
ofFusing old new = case filter (`notElem` left) (map fst (junctionsIn old)) of
  [] -> "fused a pipeline"
  pairs -> "fused " ++ enumerated (concat pairs)
  where left = map fst (junctionsIn new)
ofTupling old new = case distinctBy (==) (filter isGone (subterms old)) of
  [] -> "tupled a recursion with its helpers"
  [name] -> "tupled " ++ described name ++ " with its caller"
  names -> "tupled " ++ enumerated (map described names)
  where isGone name = isName name && leadsToRecursion name && not (new `mentions` name)

whyNot :: Term -> String
whyNot definition =
  head (effects ++ unfused ++ untupled ++ overlapping ++ ["no law takes away a traversal or a structure here"])
  where
    effects = ["it may have an effect, and no pure part of it gains anything" | not (isPure definition)]
    code = inlinedThroughout definition
    defined = recursionDefinedBy definition
    overlapping =
      [ "its calls may overlap, but its numbers are not known to be `Int` or `Integer`; a signature can say so"
      | Just name <- [defined], length (filter (any (isOpenArithmetic . headOf)) (callsOf name code)) > 1 ]
    isOpenArithmetic operator = operator `elem` [retype [| (+) |], retype [| (-) |]] && not (isWhole operator)
    unfused =
      [ consumer ++ " does not fuse with " ++ producer ++ rounding place
      | ([consumer, producer], place) <- junctionsIn code ]
    untupled =
      [ enumerated (map (described . headOf) calls)
          ++ " cannot become one traversal with strict accumulators" ++ rounding place
      | (place, _) <- placesIn code, (_, calls) <- sideBySideAt place, not (any ((`elem` own) . headOf) calls) ]
    own = maybe [] familyOf defined
    rounding place
      | reaches dependsOnOrder place = "; the numbers are not known to be `Int` or `Integer`, and so may round"
      | otherwise = ""

-- Each consumer and producer that meet, and the place.
junctionsIn :: Term -> [([String], Term)]
junctionsIn term =
  [(map callerOf [place, argument], place) | (place, _) <- placesIn term, argument <- junctionsAt place]
  where
    callerOf call
      | isComprehension call = "a comprehension"
      | isConstructed call || isBranching call, Use name _ _ : _ <- sourcesOf call = described name
      | otherwise = described (headOf call)

isComprehension :: Term -> Bool
isComprehension term = case spineOf term of
  (name, [function, _]) | name == retype [| concatMap |], ([_], body) <- lambdasOf function ->
    all (\leaf -> isConstructed leaf && all isAtom (recursivePartsOf leaf) || isComprehension leaf) (leavesOf body)
  _ -> False

described :: Term -> String
described name
  | take 8 (nameOf name) == "enumFrom" = "a range"
  | isAtom name || isLocalRecursion name = "`" ++ titleOf name ++ "`"
  | otherwise = titleOf name

-- "a, b and c"
enumerated :: [String] -> String
enumerated items = case distinctBy (==) items of
  several@(_ : _ : _) -> foldr1 (\item rest -> item ++ ", " ++ rest) (init several) ++ " and " ++ last several
  one -> concat one
