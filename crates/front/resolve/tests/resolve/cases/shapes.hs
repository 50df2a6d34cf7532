module Shapes (Shape (Circle, Square, size), Sized (..), area) where

data Shape = Circle {size :: Int} | Square {size :: Int} | Secret

class Sized a where
  type Unit a
  data Box a
  measure :: a -> Int

area = size
