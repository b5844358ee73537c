-- Monadic parser combinators, and a calculator.
import Control.Applicative
import Data.Char

newtype Parser a = Parser { runParser :: String -> Maybe (a, String) }

instance Functor Parser where
  fmap f p = Parser $ \s -> case runParser p s of
    Nothing -> Nothing
    Just (a, rest) -> Just (f a, rest)

instance Applicative Parser where
  pure a = Parser $ \s -> Just (a, s)
  pf <*> pa = do { f <- pf; f <$> pa }

instance Monad Parser where
  p >>= k = Parser $ \s -> runParser p s >>= \(a, rest) -> runParser (k a) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  Parser p <|> Parser q = Parser (\s -> p s <|> q s)

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser go
  where go (c:cs) | ok c = Just (c, cs)
        go _ = Nothing

lexeme p = p <* many (satisfy isSpace)
symbol = lexeme . satisfy . (==)

number :: Parser Double
number = lexeme $ do
  whole <- some (satisfy isDigit)
  part <- optional ((:) <$> satisfy (== '.') <*> some (satisfy isDigit))
  return (read (whole ++ maybe "" id part))

chainl1 :: Parser a -> Parser (a -> a -> a) -> Parser a
p `chainl1` op = p >>= rest
  where rest a = (op <*> pure a <*> p >>= rest) <|> pure a

expr, term, power, atom :: Parser Double
expr = term `chainl1` ((+) <$ symbol '+' <|> (-) <$ symbol '-')
term = power `chainl1` ((*) <$ symbol '*' <|> (/) <$ symbol '/')
power = do
  x <- atom
  (x **) <$> (symbol '^' *> power) <|> return x
atom = number <|> symbol '(' *> expr <* symbol ')' <|> negate <$> (symbol '-' *> atom)

calculate :: String -> Either String Double
calculate s = case runParser expr s of
  Just (v, "") -> Right v
  Just (_, junk) -> Left ("unused: " ++ junk)
  Nothing -> Left "no parse"

main :: IO ()
main = mapM_ (print . calculate)
  ["1 + 2 * 3", "(1.5 + 2) * -4", "2 ^ 3 ^ 2", "1 / 3 - 0.25", "7 )", "*", "1/0", "10 - 3 - 2"]
