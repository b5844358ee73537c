-- Normalisation by evaluation into closures, the peer of `squiggol reduce`.
-- It prints the β-normal form of each line of standard input, which must be a closed term.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.ByteString.Builder (Builder, char7, hPutBuilder, intDec, string7)
import Data.Char (isAlphaNum, isSpace)
import Data.List (elemIndex, foldl')
import System.IO (stdout)

-- Variables are de Bruijn indices in terms, and levels in values.
data Term = Variable !Int | Apply !Term !Term | Lambda !Term
data Value = Free !Int | Stuck !Value !Value | Closure !Environment !Term
data Environment = Empty | Bind !Value !Environment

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
apply (Closure environment body) !argument = evaluate (Bind argument environment) body
apply function argument = Stuck function argument

-- Reads a value back straight into text, so that no normal term is built.
shown :: Int -> Value -> Builder
shown !level value = case value of
  Free name -> char7 'x' <> intDec name
  Stuck function argument@Free {} -> shown level function <> char7 ' ' <> shown level argument
  Stuck function argument -> shown level function <> char7 ' ' <> char7 '(' <> shown level argument <> char7 ')'
  Closure {} -> char7 '\\' <> binders level value

binders :: Int -> Value -> Builder
binders level value@Closure {} = shown level (Free level) <> char7 ' ' <> binders (level + 1) (apply value (Free level))
binders level body = string7 "-> " <> shown level body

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

normalForm :: String -> Builder
normalForm line = case parse [] (tokens line) of
  (term, []) -> shown 0 (evaluate Empty term) <> char7 '\n'
  (_, token : _) -> error ("unexpected " ++ token)

main :: IO ()
main = getContents >>= hPutBuilder stdout . foldMap normalForm . lines
