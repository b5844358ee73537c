-- refused: `field record`
data Person = Person { name :: String, age :: Int }

years :: Person -> Int
years p = p.age
