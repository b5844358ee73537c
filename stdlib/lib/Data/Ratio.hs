module Data.Ratio (Ratio, Rational, (%), numerator, denominator) where

import Prelude.Fractional ((%))
import Prelude.Integral (Ratio (..))

numerator, denominator :: Ratio a -> a
numerator (m :% _) = m
denominator (_ :% n) = n
