-- prints: [(129,"")]
-- prints: [(2,")")]
-- prints: []
-- prints: ([[1,3],[2,3]],Nothing)

import Data.Char

newtype Parser a = Parser (String -> [(a, String)])

parse :: Parser a -> String -> [(a, String)]
parse (Parser p) = p

instance Functor Parser where
  fmap f p = Parser (\s -> [(f a, t) | (a, t) <- parse p s])

instance Applicative Parser where
  pure a = Parser (\s -> [(a, s)])
  p <*> q = p >>= \f -> fmap f q

instance Monad Parser where
  p >>= f = Parser (concatMap (\(a, t) -> parse (f a) t) . parse p)

orElse :: Parser a -> Parser a -> Parser a
orElse p q = Parser (\s -> take 1 (parse p s ++ parse q s))

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser (\s -> [(c, t) | c : t <- [s], ok c])

chain :: Parser a -> Parser (a -> a -> a) -> Parser a
chain p op = p >>= rest
  where rest a = (do { f <- op; b <- p; rest (f a b) }) `orElse` return a

expression, term, factor :: Parser Int
expression = chain term (symbol '+' (+) `orElse` symbol '-' (-))
term = chain factor (symbol '*' (*))
factor = chain (digitToInt <$> satisfy isDigit) (pure (\a b -> 10 * a + b))
  `orElse` (symbol '(' () *> expression <* symbol ')' ())

symbol :: Char -> a -> Parser a
symbol c a = satisfy (== c) >> return a

main :: IO ()
main = do
  mapM_ (print . parse expression) ["12+3*(40-1)", "9-5-2)", "x"]
  print (sequence [[1, 2], [3]], mapM (\n -> if n > 0 then Just n else Nothing) [1, 0])
