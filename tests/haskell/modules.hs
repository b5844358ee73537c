-- prints: ([4,1],Rectangle 1 1)

import Shapes (Shape (..), area)
import qualified Shapes as S

main :: IO ()
main = print (map area [Square 2, S.unit], S.unit)
