-- refused: did you mean `age`?
data Person = Person { name :: String, age :: Int }

ada = Person { name = "Ada", agee = 36 }
