-- Bounds on effort. The clock ticks whenever a calculation takes a term apart, and backtracking does
-- not turn it back.
module Calc.Parts.Deadlines (Deadline, deadlineFor, withHorizon, isPast) where

import Calc.Parts.Code
import Calc.Parts.Program
import Calc.Parts.Syntax

foreign import primitive primTick :: Term -> Int

type Deadline = Int

-- So many ticks from now, and a thousandth of that for each node of the term.
deadlineFor :: Int -> Term -> Deadline
deadlineFor ticks term = foldr min (after ticks term) (primCached (fromEnum Horizon) sequel)

-- Sets a deadline for a whole calculation, which no later one passes.
withHorizon :: Term -> a -> a
withHorizon term result = let !horizon = after 400000 term in primCache (fromEnum Horizon) horizon sequel `seq` result

after :: Int -> Term -> Deadline
after ticks term = primTick term + ticks + ticks `div` 1000 * sizeOf term

-- The clock is read when the term has been evaluated.
isPast :: Deadline -> Term -> Bool
isPast deadline term = primTick term > deadline
