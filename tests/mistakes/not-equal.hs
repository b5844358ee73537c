-- refused: writes this as `/=`
differs x = x != 1
