import Data.List
import Data.Ord (comparing, Down(..))
import qualified Data.Char as C

data Role = Intern | Engineer { level :: Int } | Manager { reports :: [String], level :: Int }
    deriving (Eq, Ord, Show, Read)

data Person = Person { firstName :: String
                     , lastName :: String
                     , age :: Int
                     , height :: Float
                     , role :: Role
                     } deriving (Eq, Ord, Show, Read)

nobody = Person { firstName = "", lastName = "", age = 0, height = 1.7, role = Intern }

staff :: [Person]
staff = [ nobody { firstName = "ines", lastName = "okoro", age = 23 }
        , Person "tomas" "brandt" 41 1.88 (Manager ["ines", "wen"] 3)
        , (Person "wen" "li" 35 1.62 Engineer { level = 2 })
        , read "Person {firstName = \"ada\", lastName = \"marsh\", age = 35, height = 1.75, role = Engineer {level = -1}}"
        ]

birthday :: Person -> Person
birthday p@Person { age = a } = p { age = a + 1 }

promote :: Person -> Person
promote p = case role p of
    Intern -> p { role = Engineer 1 }
    r      -> p { role = r { level = level r + 1 } }

fullName :: Person -> String
fullName (Person { firstName = f, lastName = l }) = unwords $ map capital [f, l]
    where capital (x:xs) = C.toUpper x : xs

isManager Person { role = Manager {} } = True
isManager _ = False

describe :: Person -> String
describe p
    | tall && young = "tall and young"
    | tall          = "tall"
    | young         = "young"
    | otherwise     = "neither"
    where (tall, young) = (height p >= 1.75, age p < 36)

meanAge :: [Person] -> Double
meanAge ps = fromIntegral (sum (map age ps)) / genericLength ps

main = do
    mapM_ (print . promote . birthday) staff
    print $ map fullName $ sortBy (comparing (Down . age) <> comparing lastName) staff
    print $ map describe staff
    print $ partition isManager staff
    print (meanAge staff, read (show staff) == staff, maximum (map role staff))
    print $ Just (role (last staff))
