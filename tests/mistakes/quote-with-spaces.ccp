-- refused: no space inside
unit [ | 1 * x | ] = [| x |]
