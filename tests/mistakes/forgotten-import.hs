-- refused: write `import Data.List`
main = print (sort [2, 1])
