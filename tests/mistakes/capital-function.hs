-- refused: starts with a small letter
Double x = x + x
