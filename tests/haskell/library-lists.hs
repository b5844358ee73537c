-- The less common functions on lists, functors and monads.
-- is: (zip5 "ab" "cd" "ef" "gh" "i", zipWith7 (\a b c d e f g -> [a, b, c, d, e, f, g]) "a" "b" "c" "d" "e" "f" "g", unzip4 [(1, 'a', (), LT)]) = ([('a','c','e','g','i')],["abcdefg"],([1],"a",[()],[LT]))
-- is: case unzip6 ((1, 2, 3, 4, 5, 6) : undefined) of (a : _, _, _, _, _, f : _) -> a + f = 7
-- is: (genericSplitAt (2 :: Integer) "abc", genericIndex "abc" (1 :: Integer), deleteFirstsBy (\a b -> a == b + 1) [1, 2, 3] [3], union "aab" "cbc") = (("ab","c"),'b',[1,3],"aabc")
-- is: (foldrM (\a b -> [a + b, a * b]) 1 [2, 3], foldlM (\b a -> Just (b - a)) 0 [1, 2], foldr' (-) 0 [1, 2, 3], asum [Nothing, Just 1], fold ["a", "b"], for_ "ab" (\c -> ([c], ()))) = ([6,8,5,6],Just (-3),2,Just 1,"ab",("ab",()))
-- is: (Just 1 $> 'a', [1, 2] <&> (+ 1), bool 0 1 True, [1, 2] <**> [(+ 10), (* 5)], liftM3 (,,) [1] [2] [3, 4], succ <$!> Just 1, mapAndUnzipM (\a -> Just (a, -a)) [1, 2]) = (Just 'a',[2,3],1,[11,5,12,10],[(1,2,3),(1,2,4)],Just 2,Just ([1,2],[-1,-2]))
-- is: (("a", [1], LT) <> mempty, Left 1 <> Right 'a' <> Right 'b', maxBound :: (Bool, (), Ordering, Bool)) = (("a",[1],LT),Right 'a',(True,(),GT,True))
-- is: getZipList ((,) <$> ZipList "ab" <*> pure 1) = [('a',1),('b',1)]
-- is: (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, -14, "o") = (1,2,3,4,5,6,7,8,9,10,11,12,13,-14,"o")

import Control.Applicative
import Control.Monad
import Data.Bool
import Data.Foldable
import Data.Functor
import Data.List
