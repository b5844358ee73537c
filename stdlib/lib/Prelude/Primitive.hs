-- The machine's operations. Each evaluates its arguments. A type variable stands for the few types
-- that the comment names, so only instances at those types may use such a primitive.
module Prelude.Primitive where

infixr 0 `seq`

foreign import primitive seq :: a -> b -> b

-- The message must be fully evaluated.
foreign import primitive primError :: [Char] -> a
foreign import primitive primPutChar :: Char -> ()

-- A constructor's index, and the constructor at an index, given any nullary one of its type.
foreign import primitive primTag :: a -> Int
foreign import primitive primFromTag :: a -> Int -> a

-- Int, Integer, Double and Char.
foreign import primitive primEqual :: a -> a -> Bool
foreign import primitive primNotEqual :: a -> a -> Bool
foreign import primitive primLess :: a -> a -> Bool
foreign import primitive primLessEqual :: a -> a -> Bool
foreign import primitive primGreater :: a -> a -> Bool
foreign import primitive primGreaterEqual :: a -> a -> Bool

-- These wrap, except that dividing minBound by -1 is an error.
foreign import primitive primIntAdd :: Int -> Int -> Int
foreign import primitive primIntSubtract :: Int -> Int -> Int
foreign import primitive primIntMultiply :: Int -> Int -> Int
foreign import primitive primIntQuot :: Int -> Int -> Int
foreign import primitive primIntDiv :: Int -> Int -> Int

-- Integer and Double.
foreign import primitive primAdd :: a -> a -> a
foreign import primitive primSubtract :: a -> a -> a
foreign import primitive primMultiply :: a -> a -> a

foreign import primitive primQuot :: Integer -> Integer -> Integer
foreign import primitive primDiv :: Integer -> Integer -> Integer

-- Int and Integer.
foreign import primitive primRem :: a -> a -> a
foreign import primitive primMod :: a -> a -> a

foreign import primitive primDivide :: Double -> Double -> Double
foreign import primitive primPower :: Double -> Double -> Double
foreign import primitive primNegate :: Double -> Double
foreign import primitive primAbs :: Double -> Double
foreign import primitive primSqrt :: Double -> Double
foreign import primitive primExp :: Double -> Double
foreign import primitive primLog :: Double -> Double
foreign import primitive primSin :: Double -> Double
foreign import primitive primCos :: Double -> Double
foreign import primitive primTan :: Double -> Double
foreign import primitive primAsin :: Double -> Double
foreign import primitive primAcos :: Double -> Double
foreign import primitive primAtan :: Double -> Double
foreign import primitive primSinh :: Double -> Double
foreign import primitive primCosh :: Double -> Double
foreign import primitive primTanh :: Double -> Double
foreign import primitive primAsinh :: Double -> Double
foreign import primitive primAcosh :: Double -> Double
foreign import primitive primAtanh :: Double -> Double

foreign import primitive primIntToInteger :: Int -> Integer
foreign import primitive primIntegerToInt :: Integer -> Int
foreign import primitive primIntegerToDouble :: Integer -> Double
foreign import primitive primRatioToDouble :: Integer -> Integer -> Double
foreign import primitive primTruncate :: Double -> Integer
foreign import primitive primDecodeDouble :: Double -> (Integer, Int)

-- Int, Integer and Double.
foreign import primitive primShowNumber :: a -> [Char]

-- The caller checks that the number is a code point.
foreign import primitive primIntToChar :: Int -> Char
foreign import primitive primCharToInt :: Char -> Int
foreign import primitive primEscapeChar :: Char -> [Char]
foreign import primitive primIsSpace :: Char -> Bool

-- A position in Data.Char's GeneralCategory.
foreign import primitive primCategory :: Char -> Int
