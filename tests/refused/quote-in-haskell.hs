-- refused: need a .ccp file

one = [| 1 |]
