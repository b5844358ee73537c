{-# OPTIONS_GHC -fno-full-laziness #-}
-- Prints a case's answer, and the least time in microseconds that its call takes on an evaluated input.
import Control.Exception (evaluate)
import Control.Monad (replicateM, replicateM_)
import System.CPUTime (getCPUTime)
import Timed (timed)

{-# NOINLINE microseconds #-}
microseconds :: Show b => Int -> (a -> b) -> a -> IO Double
microseconds calls function input = do
  start <- getCPUTime
  replicateM_ calls (evaluate (length (show (function input))))
  end <- getCPUTime
  return (fromIntegral (end - start) / 1e6 / fromIntegral calls)

main :: IO ()
main = do
  let (timedFunction, timedInput) = timed
  print (timedFunction timedInput)
  once <- microseconds 1 timedFunction timedInput
  let calls = max 1 (round (30000 / max 1 once))
  replicateM 3 (microseconds calls timedFunction timedInput) >>= print . minimum
