-- Characters, in the scripts that Unicode has left alone since GHC's tables were made.
-- is: [length (filter p settled) | p <- [isControl, isPrint, isSpace, isPunctuation, isSymbol, isSeparator, isMark, isUpper, isLower, isAlpha, isAlphaNum, isNumber, isHexDigit]] = [65,1824,20,101,90,17,119,654,782,1483,1499,16,22]
-- is: [digest (map f settled) | f <- [toUpper, toLower, toTitle, chr . fromEnum . generalCategory]] = [-3113378981182682474,51543184237495208,-7199836399776875178,-3139395797896559091]
-- is: map generalCategory "a\453\20013\1632\8364\55296\57344\1114111\128512" = [LowercaseLetter,TitlecaseLetter,OtherLetter,DecimalNumber,CurrencySymbol,Surrogate,PrivateUse,NotAssigned,OtherSymbol]
-- is: (map toUpper "stra\223e \955\1078\8064", map toLower "\304\931", map digitToInt "09aF") = ("STRA\223E \923\1046\8072","i\963",[0,9,10,15])
-- is: (map readLitChar ["\\nx", "\\1234\\&5", "ab", "\\q", ""], map lexLitChar ["\\SOHx", "\\x41\\&1", "\\^Cd"]) = ([[('\n',"x")],[('\1234',"5")],[('a',"b")],[],[]],[[("\\SOH","x")],[("\\x41","1")],[("\\^C","d")]])
-- is: (map readMaybe ["1", " 2 ", "3x", ""] :: [Maybe Int], readEither "?" :: Either String Bool) = ([Just 1,Just 2,Nothing,Nothing],Left "Prelude.read: no parse")

import Data.Char
import Text.Read

settled :: String
settled = filter (`notElem` "\411\612") ['\0' .. '\1327'] ++ ['\7680' .. '\8303']

digest :: String -> Int
digest = foldl (\n c -> n * 31 + ord c) 0
