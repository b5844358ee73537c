main :: IO ()
main = print (1 :: Int)
