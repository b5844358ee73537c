-- derives: double n = 2 * n

double :: Int -> Int
double n = n + n

double ==> anyOf [ [| \n -> n * n |], [| \n -> 2 * n |] ]
