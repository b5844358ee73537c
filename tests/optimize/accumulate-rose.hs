-- changes: preorder postorder countNodes
-- same: (preorder (vine 3), postorder (vine 3), take 2 (preorder (Rose 1 (Rose 2 undefined : undefined))))
-- fast: 100000: length (postorder (vine n)) == countNodes (vine n) && length (preorder (vine n)) == 2 * n + 1
-- gone: countNodes: preorder length
-- timed: \t -> (sum (postorder t), countNodes t) @ vine 2000

data Rose a = Rose a [Rose a]

preorder :: Rose a -> [a]
preorder (Rose a ks) = a : concatMap preorder ks

postorder :: Rose a -> [a]
postorder (Rose a ks) = concat [postorder k | k <- ks] ++ [a]

countNodes :: Rose a -> Int
countNodes = length . preorder

vine :: Int -> Rose Int
vine n = Rose n (if n == 0 then [] else [vine (n - 1), Rose 0 []])
