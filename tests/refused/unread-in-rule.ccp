-- refused: there is no module `Data.Map`
import Data.Map (fromList, toList)

roundTrip [| toList (fromList x) |] = [| x |]
