-- What every .ccp file imports. A name that is in scope cannot be a bare pattern variable, so
-- nothing short or common is exported.
module Calc
  ( -- Code, solutions and strategies
    module Calc.Parts.Basics
    -- Questions about code
  , freeVariables, occursIn, typeOf
    -- Small rules
  , removeZero, sum2Double, concatRm, assoc, hoist1, isContext
    -- Calculations
  , toFold, fusion, normalize, tupling, distribute, accumulate, optimize, optimizeWith
    -- The algebra of lists
  , ListF (NilF, ConsF), foldList, paraList, unfoldList, hyloList, outList, mapList
  ) where

import Calc.Parts.Accumulate
import Calc.Parts.Basics
import Calc.Parts.Folds
import Calc.Parts.Fusion
import Calc.Parts.Lists
import Calc.Parts.Normalize
import Calc.Parts.Optimize
import Calc.Parts.Rules
import Calc.Parts.Tupling
