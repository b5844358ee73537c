-- What optimize tells its user: what it has done, or why it has done nothing.
module Calc.Parts.Accounts (Account, saying, ofFusing, ofTupling, whyNot) where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Gains
import Calc.Parts.Naming
import Calc.Parts.Pipelines
import Calc.Parts.Standard
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- Words for a change, from the code before and after.
type Account = Term -> Term -> String

saying :: String -> Account
saying text _ _ = text

ofFusing, ofTupling :: Account
ofFusing old new = case [pair | pair <- map fst (junctionsIn old), pair `notElem` map fst (junctionsIn new)] of
  [] -> "fused a pipeline"
  pairs -> "fused " ++ enumerated (concat pairs)
ofTupling old new = case distinctBy (==) (filter isGone (subterms old)) of
  [] -> "tupled a recursion with its helpers"
  [name] -> "tupled " ++ enumerated [name] ++ " with its caller"
  names -> "tupled " ++ enumerated names
  where isGone name = isName name && leadsToRecursion name && not (new `mentions` name)

whyNot :: Term -> String
whyNot code = head (unfused ++ untupled ++ ["it builds no structure that it takes apart, and repeats no traversal"])
  where
    unfused =
      [ enumerated [consumer] ++ " does not fuse with " ++ enumerated [producer] ++ rounding place
      | ([consumer, producer], place) <- junctionsIn code ]
    untupled =
      [ enumerated (map headOf calls) ++ " cannot become one traversal with strict accumulators" ++ rounding place
      | place <- placesIn code, (_, calls) <- sideBySideAt place ]
    rounding place
      | reaches dependsOnOrder place = "; the numbers are not known to be `Int` or `Integer`, and so may round"
      | otherwise = ""

-- Each consumer and producer that meet, and the place.
junctionsIn :: Term -> [([Term], Term)]
junctionsIn term = [([headOf place, headOf argument], place) | place <- placesIn term, argument <- junctionsAt place]

placesIn :: Term -> [Term]
placesIn root = visit root []
  where visit term rest = term : foldr visit rest (partsOf (formOf term))
