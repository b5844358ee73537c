-- prints: (-9223372036854775808,0,1267650600228229401496703205376,3)
-- prints: [(3,1,3,1),(-4,-1,-3,1),(-4,1,-3,-1),(3,-1,3,-1)]
-- prints: ((-14285714285714285715,5),4,12,-1,-9223372036854775808)
-- prints: [0.30000000000000004,1.0e7,1.23456789e7,1.0e-2,-0.0,Infinity,5.0e-324,3.0]
-- prints: ([0,2,2,-2],-1,-2,2)
-- prints: (Just (-3),[Left (-1.5),Right 'a'],0.25,1.4142135623730951,10.0)
-- prints: ([1,3,5,7,9],[5,4,3,2,1],[1.0,1.5,2.0,2.5,3.0],[9223372036854775806,9223372036854775807],"acegi")
-- prints: (31,15,1000.0,-4,6,4,(-3,-0.75))
-- prints: (0.6000000000000001,15511210043330985984000000,3 % 4,GT)

main :: IO ()
main = do
  print (maxBound + 1 :: Int, 2 ^ 64 :: Int, 2 ^ 100, fromIntegral (2 ^ 65 + 3 :: Integer) :: Int)
  print [(a `div` b, a `mod` b, a `quot` b, a `rem` b) | a <- [7, -7], b <- [2, -2 :: Int]]
  print (divMod (-10 ^ 20) 7, gcd 0 (-4), lcm 6 (-4), signum (-3), abs minBound :: Int)
  print [0.1 + 0.2, 1e7, 12345678.9, 1e-2, -0.0, 1 / 0, 5.0e-324, fromIntegral (3 :: Int)]
  print (map round [0.5, 1.5, 2.5, -2.5], truncate (-1.7), floor (-1.2), ceiling 1.2)
  print (Just (-3), [Left (-1.5), Right 'a'], 2 ^^ (-2), 2 ** 0.5, logBase 2 1024)
  print ([1, 3 .. 9], [5, 4 .. 1], [1.0, 1.5 .. 3.2], take 3 [maxBound - 1 :: Int ..], ['a', 'c' .. 'i'])
  print (0x1F, 0o17, 1e3, - 2 ^ 2, 9 - (5 - 2), subtract 1 5, properFraction (-3.75))
  print (sum [0.1, 0.2, 0.3], product [1 .. 25], toRational 0.75, compare (1, 'b') (1, 'a'))
