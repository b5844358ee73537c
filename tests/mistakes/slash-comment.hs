-- refused: a comment starts with
// The answer
answer = 42
