-- refused: indent `where`
next x = x + step
where step = 1
