-- refused: is not known to be strict

firstDoubles :: Int -> [Int] -> [Int]
firstDoubles n x = take n (map (* 2) x)

firstDoubles ==> fusion
