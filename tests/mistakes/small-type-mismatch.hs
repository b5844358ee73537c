-- refused: did you mean `String`?
greeting :: string
greeting = "hello"
