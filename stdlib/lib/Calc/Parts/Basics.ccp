-- The part of Calc that every .ccp file loads. The rest is loaded for a text that mentions one of its names.
module Calc.Parts.Basics
  ( Code, run, unfold, unfoldOnce, uses, isPure
  , failure, anyOf, solutions, (<+), (<|>), try, repeatedly
  , somewhere, topDown, bottomUp, innermost, outermost
  ) where

import Calc.Parts.Code
import Calc.Parts.Solutions
import Calc.Parts.Strategies
