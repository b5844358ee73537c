-- refused: use it inside a quote
asFold =
  letm e = sum []
       op a (sum x) = sum (a : x)
  in foldr op e
