module Text.Read (Read (..), ReadS, reads, read, readParen, lex, readEither, readMaybe) where

import Prelude.Read (readEither)

readMaybe :: Read a => String -> Maybe a
readMaybe s = either (const Nothing) Just (readEither s)
