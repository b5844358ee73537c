module Shapes (Shape (..), area, unit) where

data Shape = Square Int | Rectangle Int Int deriving Show

area :: Shape -> Int
area (Square a) = square a
area (Rectangle a b) = a * b

square :: Int -> Int
square a = a * a

unit :: Shape
unit = Rectangle 1 1
