-- refused: needs parentheses
first x:xs = x
