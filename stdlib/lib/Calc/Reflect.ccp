-- Code as syntax, for calculations that a pattern cannot express.
module Calc.Reflect
  ( Term, retype
    -- Taking code apart
  , Form (..), formOf, descend, subterms, isVariable, isLiteral, isConstructed
    -- Putting it together
  , variable, lambda, apply, caseOf, letOf, replace
    -- The program
  , definitionOf, constructorsOf, fieldMaps
    -- Saying why
  , because, refuse
  ) where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Syntax
