-- Shapes and regions in the plane, in single precision.
module Main where

type Radius = Float
type Vertex = (Float, Float)

data Shape = Box Float Float
           | Oval Radius Radius
           | Polygon [Vertex]
     deriving Show

circle r = Oval r r

regular :: Int -> Radius -> Shape
regular n r = Polygon [ (r * cos a, r * sin a) | i <- [0 .. n-1], let a = 2 * pi * fromIntegral i / fromIntegral n ]

edges vs = zip vs (tail vs ++ [head vs])

area, perimeter :: Shape -> Float
area (Box w h)    = w * h
area (Oval a b)   = pi * a * b
area (Polygon vs) = abs (sum (map cross (edges vs))) / 2
  where cross ((x1,y1),(x2,y2)) = x1*y2 - x2*y1

perimeter (Box w h)    = 2 * (w + h)
perimeter (Oval a b)   = pi * (3*(a+b) - sqrt ((3*a+b) * (a+3*b)))
perimeter (Polygon vs) = foldl (+) 0 [ sqrt ((x1-x2)^2 + (y1-y2)^2) | ((x1,y1),(x2,y2)) <- edges vs ]

infixr 5 `Union`
data Region = Shape Shape | Move Vertex Region | Outside Region | Region `Union` Region
     deriving Show

contains :: Region -> Vertex -> Bool
Shape (Box w h)    `contains` (x,y) = abs x <= w/2 && abs y <= h/2
Shape (Oval a b)   `contains` (x,y) = (x/a)^2 + (y/b)^2 <= 1
Shape (Polygon vs) `contains` (x,y) = and [ (bx-ax)*(y-ay) >= (by-ay)*(x-ax) | ((ax,ay),(bx,by)) <- edges vs ]
Move (u,v) r       `contains` (x,y) = r `contains` (x-u, y-v)
Outside r          `contains` p     = not (r `contains` p)
(r `Union` s)      `contains` p     = r `contains` p || s `contains` p

draw r = unlines [ [ if r `contains` (x,y) then '*' else ' ' | x <- [-3,-2.8 .. 3] ] | y <- [2,1.6 .. -2] ]

main = do
  let shapes = [Box 2 0.3, circle 1.1, Oval 3 0.01, regular 5 1]
      scene  = Move (-1.5,0) (Shape (circle 1.2)) `Union` Move (1.5,0) (Shape (regular 3 1.4))
  print shapes
  print (map area shapes, map perimeter shapes)
  print [ area (regular n 1) | n <- [3,30,300] ]
  print scene
  putStr (draw scene)
