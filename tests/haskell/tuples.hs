-- prints: ((1,2,3,4,5,0),[LT,EQ,GT],[False,True,False],[True,False,False])
-- prints: ((1,2,3,4,5,6,0),[LT,EQ,GT],[False,True,False],[True,False,False])

against :: Ord a => (Int -> a) -> (a, [Ordering], [Bool], [Bool])
against tuple = (tuple 0, each compare, each (==), each (<))
  where each test = [test (tuple n) (tuple 1) | n <- [0, 1, 2]]

main :: IO ()
main = do
  print (against (\n -> (1, 2, 3, 4, 5, n)))
  print (against (\n -> (1, 2, 3, 4, 5, 6, n)))
