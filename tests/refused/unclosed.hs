-- refused: this `(` is not closed

total :: Int
total = (1 + 2

other :: Int
other = 3
