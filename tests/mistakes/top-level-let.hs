-- refused: needs no `let`
let answer = 42
