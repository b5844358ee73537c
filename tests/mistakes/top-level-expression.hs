-- refused: `main = print
print (1 + 2)
