-- Read, at each standard type.
-- is: (read " 42 ", read "( - 7 )", read "0x1F", read "0o17", read "18446744073709551617") :: (Int, Int, Int, Integer, Int) = (42,-7,31,15,1)
-- is: map reads ["12abc", "3.5", "1e3", "", "-", "--1", "0x", "1.", "+1", "((1)) 2"] :: [[(Int, String)]] = [[(12,"abc")],[],[],[],[],[],[(0,"x")],[(1,".")],[],[(1," 2")]]
-- is: map read ["3", "-2.5e-3", "1E+2", "NaN", "-Infinity", "0x10", "1e400", "1e-99999999999", "4.9e-324", "2.4703282292062328e-324", "-0.0"] :: [Double] = [3.0,-2.5e-3,100.0,NaN,-Infinity,16.0,Infinity,0.0,5.0e-324,5.0e-324,-0.0]
-- is: map reads ["Just 3", "Just -3", "Just (-3)", "(Nothing)", "Justice", "Just3"] :: [[(Maybe Int, String)]] = [[(Just 3,"")],[(Just (-3),"")],[(Just (-3),"")],[(Nothing,"")],[],[]]
-- is: read "[(1, \"a\\n\\&\\SOH\\SO\\1234\\x41\\^A\\  \\b\", 'c'), (2, ['x', '\\''], '\\DEL')]" :: [(Int, String, Char)] = [(1,"a\n\SOH\SO\1234A\SOHb",'c'),(2,"x'",'\DEL')]
-- is: read "([Left LT, Right ()], [[], [True]], 3 % (-6), (1, 2, 3, 4, 5, 6, 7))" :: ([Either Ordering ()], [[Bool]], Rational, (Int, Int, Int, Int, Int, Int, Int)) = ([Left LT,Right ()],[[],[True]],(-1) % 2,(1,2,3,4,5,6,7))
-- is: map reads ["[1,2", "[1,,2]", "[1,2,]", " [ ] x", "([1])"] :: [[([Int], String)]] = [[],[],[],[([]," x")],[([1],"")]]
-- is: map lex ["", "  ", " x1' y", "_a.b", "A.b", "<=> 1", "1.5e+3x", "1.e", "1e", "0xfg", "'a'b", "'ab'", "'''", "\"a\\\"b\" c", "\"open", "`f`", "{-", "@x", "\955x", "\8594 a", "\"\\q\""] = [[("","")],[("","")],[("x1'"," y")],[("_a",".b")],[("A",".b")],[("<=>"," 1")],[("1.5e+3","x")],[("1",".e")],[("1","e")],[("0xf","g")],[("'a'","b")],[],[],[("\"a\\\"b\""," c")],[],[("`","f`")],[("{","-")],[("@","x")],[("\955x","")],[("\8594"," a")],[]]
-- is: reads "<<1>> rest" :: [(Boxed, String)] = [(Boxed 1," rest")]
-- is: length (read (show [1 .. 20000]) :: [Int]) = 20000
-- fails: read "x" :: Int => Prelude.read: no parse

import Data.Ratio

newtype Boxed = Boxed Int deriving Show

instance Read Boxed where
  readsPrec _ = readParen False (\s -> [(Boxed n, v) | ("<<", t) <- lex s, (n, u) <- reads t, (">>", v) <- lex u])
