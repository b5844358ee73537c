-- refused: there is no module `Data.Map`

import Data.Map
