{-# LANGUAGE OverloadedStrings, TypeFamilies, StrictData #-}
-- Extensions that change how plain code is typed or evaluated.
-- changes: vowels ages both
-- ghc: (vowels "banana", ages people, T.length (greet [1]), both 1 [2], counts 1 [2]) = (3,7,3,(4,2),(4,4))
-- fails: case Box undefined of Box _ -> () => undefined
import Data.Text (Text)
import qualified Data.Text as T

data Person = Person { called :: Text, age :: Int } deriving (Eq, Show)

data Box = Box Int

among :: Char -> String -> Bool
among c s = elem c s

vowels :: String -> Int
vowels s = length (filter (`among` "aeiou") s)

ages :: [Person] -> Int
ages = sum . map age

people :: [Person]
people = [Person "Ann" 3, Person "Bob" 4]

-- Its strings may be `Text`.
greet xs = if length (map negate xs) > 0 then "one" else "none"

-- Without its signature, `tag` would have one type, so a result cannot just drop that.
both :: Int -> [Int] -> (Int, Int)
both n xs = (sum (map (* 2) xs), fst (tag n) + fst (tag 'x'))
  where
    tag :: a -> (Int, a)
    tag a = (n, a)

counts :: Int -> [Int] -> (Int, Int)
counts n xs = (sum (map (* 2) xs), from xs + from [True])
  where
    from :: [a] -> Int
    from [] = n
    from (_ : x) = 1 + from x
