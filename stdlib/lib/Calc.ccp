-- What every .ccp file imports. A name that is in scope cannot be a bare pattern variable, so
-- nothing short or common is exported.
module Calc
  ( -- Code
    Code, run, unfold, unfoldOnce, uses
    -- Solutions
  , failure, anyOf, solutions, (<+), (<|>), try, repeatedly
    -- Strategies
  , somewhere, topDown, bottomUp, innermost, outermost
  ) where

import Calc.Parts.Code
import Calc.Parts.Solutions
import Calc.Parts.Strategies
