{-# LANGUAGE InstanceSigs #-}
import Data.Char (isDigit, isSpace, ord)
import Data.List (intercalate)
import Numeric (showHex)

data Json = Null | Boolean Bool | Number Double | Text String | Array [Json] | Object [(String, Json)]
  deriving (Eq, Show)

class ToJson a where
  toJson :: a -> Json
  listToJson :: [a] -> Json
  listToJson = Array . map toJson

instance ToJson Bool where toJson = Boolean
instance ToJson Int where toJson = Number . fromIntegral
instance ToJson Char where
  toJson c = Text [c]
  listToJson = Text
instance ToJson a => ToJson [a] where
  toJson :: [a] -> Json
  toJson = listToJson
instance ToJson a => ToJson (Maybe a) where toJson = maybe Null toJson

data Book = Book { title :: String, year :: Int, lent :: Maybe Bool, tags :: [String] }

instance ToJson Book where
  toJson b = Object ["title" .= title b, "year" .= year b, "lent" .= lent b, "tags" .= tags b]

(.=) :: ToJson a => String -> a -> (String, Json)
key .= value = (key, toJson value)

render :: Json -> String
render Null = "null"
render (Boolean b) = if b then "true" else "false"
render (Number x) | x == fromInteger (round x) = show (round x)
                  | otherwise = show x
render (Text s) = "\"" ++ concatMap escape s ++ "\""
  where escape c | c < '\128' = [c]
                 | otherwise = let h = showHex (ord c) "" in "\\u" ++ replicate (4 - length h) '0' ++ h
render (Array xs) = "[" ++ intercalate "," (map render xs) ++ "]"
render (Object kvs) = "{" ++ intercalate "," [render (Text k) ++ ":" ++ render v | (k, v) <- kvs] ++ "}"

value :: ReadS Json
value s = case lex s of
  [("null", r)] -> [(Null, r)]
  [("true", r)] -> [(Boolean True, r)]
  [("false", r)] -> [(Boolean False, r)]
  [('"' : _, _)] -> [(Text t, r) | (t, r) <- reads s]
  [("[", r)] -> [(Array xs, r') | (xs, r') <- separated "]" value r]
  [("{", r)] -> [(Object xs, r') | (xs, r') <- separated "}" member r]
  _ -> [(Number x, r) | (x, r) <- reads s]
  where member t = [((k, v), w) | (k, ':' : u) <- reads t, (v, w) <- value u]

separated :: String -> ReadS a -> ReadS [a]
separated close item s =
  [([], r) | (t, r) <- lex s, t == close] ++
  [(x : xs, v) | (x, r) <- item s, (t, u) <- lex r, (xs, v) <- if t == "," then separated close item u else [([], u) | t == close]]

depth :: Json -> Int
depth (Array xs) = 1 + maximum (0 : map depth xs)
depth (Object kvs) = 1 + maximum (0 : map (depth . snd) kvs)
depth _ = 0

main :: IO ()
main = do
  let shelf = [Book "Tides" 1987 Nothing ["sea", "moon"], Book { title = "Salt", year = 2003, lent = Just True, tags = [] }]
      text = render (toJson shelf)
  putStrLn text
  print (value text == [(toJson shelf, "")], depth (toJson shelf))
  print (value "{\"a\": [1.5, -2e3, {}], \"b\": null} trailing")
  putStrLn (render (toJson "caf\233 λ"))
