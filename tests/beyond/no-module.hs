-- fails: fromList [] => there is no module `Data.Map`
-- fails: lenght [] => did you mean `length`?
-- eval: size => 2

import Data.Map

size = length "ab"
