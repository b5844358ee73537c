-- refused: put Rules.hs or Rules.ccp beside
import Rules

same :: Int -> Int
same n = 1 * n

same ==> innermost unit
