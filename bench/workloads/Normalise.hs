-- Normalisation by evaluation into closures, the peer of `squiggol reduce`.
-- It prints the β-normal form of each line of standard input, which must be a closed term.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Control.Monad (forM_, when)
import Data.Char (intToDigit, isAlphaNum, isSpace, ord)
import Data.List (elemIndex, foldl')
import Foreign (Ptr, Word8, mallocBytes, new, peek, poke, pokeElemOff)
import System.IO (hPutBuf, stdout)

-- Variables are de Bruijn indices in terms, and levels in values.
-- Arguments are lazy, so that what has been written can be collected.
data Term = Variable !Int | Apply !Term !Term | Lambda !Term
data Value = Free !Int | Stuck !Value Value | Closure !Environment !Term
data Environment = Empty | Bind Value !Environment

evaluate :: Environment -> Term -> Value
evaluate !environment term = case term of
  Variable index -> valueAt index environment
  Apply function argument -> apply (evaluate environment function) (evaluate environment argument)
  Lambda body -> Closure environment body

valueAt :: Int -> Environment -> Value
valueAt 0 (Bind value _) = value
valueAt index (Bind _ outer) = valueAt (index - 1) outer
valueAt _ Empty = error "the term is not closed"

apply :: Value -> Value -> Value
apply (Closure environment body) argument = evaluate (Bind argument environment) body
apply function argument = Stuck function argument

-- Reads a value back straight into the output, so that no normal term is built.
write :: Output -> Int -> Value -> IO ()
write !output !level value = case value of
  Free name -> put output 'x' >> number name
  Stuck function argument -> write output level function >> put output ' ' >> case argument of
    Free {} -> write output level argument
    _ -> put output '(' >> write output level argument >> put output ')'
  Closure {} -> put output '\\' >> binders level value
  where
    number n = when (n > 9) (number (n `quot` 10)) >> put output (intToDigit (n `rem` 10))
    binders next body@Closure {} =
      write output next (Free next) >> put output ' ' >> binders (next + 1) (apply body (Free next))
    binders next body = mapM_ (put output) "-> " >> write output next body

-- A buffer and how much of it is used. A Builder would take longer than the evaluation.
data Output = Output !(Ptr Word8) !(Ptr Int)

bufferSize :: Int
bufferSize = 65536

put :: Output -> Char -> IO ()
put output@(Output buffer used) !character = do
  position <- peek used
  pokeElemOff buffer position (fromIntegral (ord character))
  poke used (position + 1)
  when (position + 1 == bufferSize) (flush output)

flush :: Output -> IO ()
flush (Output buffer used) = peek used >>= hPutBuf stdout buffer >> poke used 0

tokens :: String -> [String]
tokens "" = []
tokens ('-' : '>' : rest) = "->" : tokens rest
tokens text@(first : rest)
  | isSpace first = tokens rest
  | isAlphaNum first = let (name, after) = span isAlphaNum text in name : tokens after
  | otherwise = [first] : tokens rest

parse :: [String] -> [String] -> (Term, [String])
parse scope ("\\" : input) =
  let (names, rest) = break (== "->") input
      (body, after) = parse (reverse names ++ scope) (drop 1 rest)
  in (foldr (const Lambda) body names, after)
parse scope input = case atoms input of
  (function : arguments, after) -> (foldl' Apply function arguments, after)
  _ -> error "a term is missing"
  where
    atoms ("(" : rest) = let (inner, after) = parse scope rest in inner `before` atoms (drop 1 after)
    atoms (name : rest) | Just index <- elemIndex name scope = Variable index `before` atoms rest
    atoms rest = ([], rest)
    before atom (others, after) = (atom : others, after)

main :: IO ()
main = do
  output <- Output <$> mallocBytes bufferSize <*> new 0
  input <- getContents
  forM_ (lines input) $ \line -> case parse [] (tokens line) of
    (term, []) -> write output 0 (evaluate Empty term) >> put output '\n'
    (_, token : _) -> error ("unexpected " ++ token)
  flush output
