import Data.List
import Data.Maybe
import Data.Ord

type Vertex = Char
data Edge = Edge { from, to :: Vertex, cost :: Int } deriving (Eq, Show)
type Graph = [Edge]

graph :: Graph
graph = [Edge a b (read w) | a : b : w <- words "ab7 ac9 af14 bc10 bd15 cd11 cf2 de6 fe9 gh1"]

vertices :: Graph -> [Vertex]
vertices g = sort (map from g `union` map to g) & nub where x & f = f x

successors g v = [to e | e <- g, from e == v]

undirected g = g ++ [e { from = to e, to = from e } | e <- g]

reachable :: Graph -> Vertex -> [Vertex]
reachable g v = go [] [v]
  where go seen [] = seen
        go seen (x:xs) | x `elem` seen = go seen xs
                       | otherwise = go (seen ++ [x]) (successors g x ++ xs)

topological :: Graph -> [Vertex]
topological g = foldl visit [] (vertices g)
  where visit done v | v `elem` done = done
                     | otherwise = v : foldl visit done (successors g v)

shortest :: Graph -> Vertex -> [(Vertex, Int)]
shortest g s = go [(s, 0)] []
  where
    go [] done = reverse done
    go frontier done =
      let best@(v, d) = minimumBy (comparing snd) frontier
          new = [(to e, d + cost e) | e <- g, from e == v, isNothing (lookup (to e) done)]
      in go (filter ((/= v) . fst) (frontier ++ new)) (best : done)

spanning :: Graph -> [Edge]
spanning g = catMaybes . snd $ mapAccumL step (map (: []) (vertices g)) (sortOn cost g)
  where step parts e = case partition (\p -> from e `elem` p || to e `elem` p) parts of
          ([p, q], rest) -> ((p ++ q) : rest, Just e)
          _ -> (parts, Nothing)

routes g a b | a == b = [[b]]
             | otherwise = [a : r | v <- successors g a, r <- routes g v b]

weight :: Graph -> Int
weight = sum . map cost . spanning

main = do
  print (vertices graph, reachable graph 'b', topological graph)
  print (shortest (undirected graph) 'a')
  print (spanning graph, weight graph)
  print (routes graph 'a' 'e', nub (map (sort . reachable (undirected graph)) (vertices graph)))
