{-# OPTIONS_GHC -Wall -Werror #-}

-- A result may draw a warning, which must not stop the build.
-- derives: -Werror #-} {-# OPTIONS_GHC -Wwarn #-}
-- is: total [1, 2] = 6
total :: [Int] -> Int
total xs = sum (map (* 2) xs)

total ==> normalize
