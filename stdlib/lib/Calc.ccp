-- What every .ccp file imports. A name that is in scope cannot be a bare pattern variable, so
-- nothing short or common is exported.
module Calc
  ( -- Code
    Code, run, unfold, unfoldOnce, uses, freeVariables, occursIn, typeOf
    -- Solutions
  , failure, anyOf, solutions, (<+), (<|>), try, repeatedly
    -- Strategies
  , somewhere, topDown, bottomUp, innermost, outermost
    -- Small rules
  , removeZero, sum2Double, concatRm, assoc, hoist1, isContext
    -- Calculations
  , toFold, fusion, normalize, tupling, distribute, accumulate
    -- The algebra of lists
  , ListF (..), foldList, paraList, unfoldList, hyloList, outList, mapList
  ) where

import Calc.Parts.Accumulate
import Calc.Parts.Code
import Calc.Parts.Folds
import Calc.Parts.Fusion
import Calc.Parts.Lists
import Calc.Parts.Normalize
import Calc.Parts.Rules
import Calc.Parts.Solutions
import Calc.Parts.Strategies
import Calc.Parts.Tupling
