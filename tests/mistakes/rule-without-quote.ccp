-- refused: write the pattern in `[| |]`
unit (1 * x) = [| x |]
