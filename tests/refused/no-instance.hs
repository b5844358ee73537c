-- refused: no instance `Show Colour`

data Colour = Red

main :: IO ()
main = print Red
