-- A module beside the file comes before the library's of the same name.
-- changes: digits
-- is: digits [17] = "mine"
import Numeric

digits :: [Int] -> String
digits = concat . map (\n -> showHex n "")
