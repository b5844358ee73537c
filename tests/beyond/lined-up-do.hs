-- With no pragma, GHC lets a `do` block line up with the one around it.
-- changes: total
-- prints: 6
-- prints: done
total :: [Int] -> Int
total xs = sum (map (* 2) xs)

main :: IO ()
main = do
  if total [] > 0 then return () else do
  print (total [1, 2])
  putStrLn "done"
