-- Bounds on effort. The clock ticks whenever a calculation takes a term apart, and backtracking does
-- not turn it back.
module Calc.Parts.Deadlines (Deadline, deadlineFor, isPast) where

import Calc.Parts.Code
import Calc.Parts.Syntax

foreign import primitive primTick :: Term -> Int

type Deadline = Int

-- So many ticks from now, and a thousandth of that for each node of the term.
deadlineFor :: Int -> Term -> Deadline
deadlineFor ticks term = primTick term + ticks + ticks `div` 1000 * sizeOf term

-- The clock is read when the term has been evaluated.
isPast :: Deadline -> Term -> Bool
isPast deadline term = primTick term > deadline
