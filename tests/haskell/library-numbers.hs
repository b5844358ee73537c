-- Float, Word, bits and formats.
-- is: [0.1 + 0.2, 1 / 3, 16777217, 1e7, 9999999, 1.0e-2, 0.1, -0.0, 1 / 0, 3.4028235e38, 1e39, 1.0e-45, pi, sqrt 2] :: [Float] = [0.3,0.33333334,1.6777216e7,1.0e7,9999999.0,1.0e-2,0.1,-0.0,Infinity,3.4028235e38,Infinity,1.0e-45,3.1415927,1.4142135]
-- is: [f 0.7 | f <- [exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, (** 2.5), logBase 3, atan2 (-1)]] :: [Float] = [2.0137527,-0.35667497,0.64421767,0.7648422,0.8422884,0.7753975,0.79539883,0.61072594,0.75858366,1.255169,0.60436773,0.4099634,-0.32465956,-0.9600704]
-- is: (sum (replicate 1000 0.1), [0.1, 0.2 .. 0.9], read "1.00000005960464478", Just (-1.5)) :: (Float, [Float], Float, Maybe Float) = (99.99905,[0.1,0.2,0.3,0.4,0.5,0.6,0.70000005,0.8,0.90000004],1.0000001,Just (-1.5))
-- is: map decodeFloat [1, 0, -0.1, 1.0e-45, 1 / 0 :: Float] = [(8388608,-23),(0,0),(-13421773,-27),(8388608,-172),(8388608,105)]
-- is: (realToFrac (0.1 :: Float) :: Double, realToFrac (0.1 :: Double) :: Float, map round [2.5, 3.5, -0.5 :: Float], floor (-1.5 :: Float), toRational (0.75 :: Float)) = (0.10000000149011612,0.1,[2,4,0],-2,3 % 4)
-- is: ([1e23, 9.5e21, 5.0e22, 2 ^ 63, 1e22, 123456.789, 1234567.8] :: [Double], [1.0e10, 33554448, 33554450, 8.5e9, 2097152.25] :: [Float]) = ([9.999999999999999e22,9.500000000000001e21,4.9999999999999996e22,9.223372036854776e18,1.0e22,123456.789,1234567.8],[1.0e10,3.3554448e7,3.3554448e7,8.4999997e9,2097152.3])
-- is: digest [show (encodeFloat m e :: Float) | e <- [-152, -149 .. 100], m <- take 60 (noise 24)] = 2736795409270786060
-- is: digest [show (encodeFloat m e :: Double) | e <- [-1100, -1000 .. 900] ++ [-8 .. 30], m <- 2 ^ 52 : take 60 (noise 53)] = -3416608399421136298
-- is: [-1, maxBound + 2, 2 ^ 63 `div` 3, maxBound `mod` 10, read "-2", max 1 (-1), signum (-1), fromIntegral (-5 :: Int)] :: [Word] = [18446744073709551615,1,3074457345618258602,5,18446744073709551614,18446744073709551615,1,18446744073709551611]
-- is: ([maxBound - 1 ..], [4, 2 ..], toInteger (maxBound :: Word), sum [1 .. 100]) :: ([Word], [Word], Integer, Word) = ([18446744073709551614,18446744073709551615],[4,2,0],18446744073709551615,5050)
-- is: [12 .&. 10, 12 .|. 3, xor 5 (-1), complement 7, shiftL 3 62, shiftL 1 64, shiftR (-9) 1, shiftR minBound 63, shift 8 (-2), rotateL minBound 2, rotateR 3 1, popCount (-1 :: Int), countLeadingZeros (5 :: Int), countTrailingZeros (0 :: Int), clearBit 15 1] :: [Int] = [8,15,-6,-8,-4611686018427387904,0,-5,-1,2,2,-9223372036854775807,64,61,64,13]
-- is: [2 ^ 70 .&. (-1), bit 80 .|. 1, xor (-2 ^ 65) 3, shiftR (-2 ^ 70) 68, toInteger (popCount (-7 :: Integer))] :: [Integer] = [1180591620717411303424,1208925819614629174706177,-36893488147419103229,-4,-3]
-- is: ([complement 0, shiftR maxBound 60, shiftR 1 64, rotate 1 (-1)] :: [Word], testBit (5 :: Int) 2, xor True True) = ([18446744073709551615,15,0,9223372036854775808],True,False)
-- is: (showHex (255 :: Int) "", showOct (64 :: Integer) "!", showIntAtBase 2 (toEnum . (+ 48)) (10 :: Int) "", readHex "fFx" :: [(Int, String)], readFloat "1.5e2 m" :: [(Double, String)], readSigned readDec " -4," :: [(Int, String)]) = ("ff","100!","1010",[(255,"x")],[(150.0," m")],[(-4,",")])
-- is: [showFFloat places x "" | places <- [Nothing, Just 0, Just 2], x <- [0, 0.5, 1.5, 2.5, 0.125, 0.135, 0.004, 0.005, 0.0051, 9.999, -1234.5678, 1e21 :: Double]] = ["0.0","0.5","1.5","2.5","0.125","0.135","0.004","0.005","0.0051","9.999","-1234.5678","1000000000000000000000.0","0","0","2","2","0","0","0","0","0","10","-1235","1000000000000000000000","0.00","0.50","1.50","2.50","0.12","0.14","0.00","0.00","0.01","10.00","-1234.57","1000000000000000000000.00"]
-- is: [showEFloat places x "" | places <- [Nothing, Just 0, Just 2], x <- [0, 0.5, 2.5, 0.1255, 9.999, -1234.5678, 1e23 :: Double]] = ["0.0e0","5.0e-1","2.5e0","1.255e-1","9.999e0","-1.2345678e3","9.999999999999999e22","0e0","5e-1","2e0","1e-1","1e1","-1e3","1e23","0.00e0","5.00e-1","2.50e0","1.26e-1","1.00e1","-1.23e3","1.00e23"]
-- is: ([showGFloat (Just 1) x "" | x <- [0.05, 0.25, 1e6, 1e7 :: Double]], showFloat (0.05 :: Float) "", floatToDigits 2 (0.375 :: Double), floatToDigits 10 (5.0e-324 :: Double)) = (["5.0e-2","0.2","1000000.0","1.0e7"],"5.0e-2",([1,1],-1),([5],-323))
-- fails: succ (maxBound :: Word) => bad argument

import Data.Bits
import Numeric

noise :: Int -> [Integer]
noise bits = map (`mod` 2 ^ bits) (iterate (\n -> (n * 6364136223846793005 + 1442695040888963407) `mod` (2 ^ 61 - 1)) 1)

digest :: [String] -> Int
digest = foldl (\n c -> n * 31 + fromEnum c) 0 . unwords
