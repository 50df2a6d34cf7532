{-# LANGUAGE GADTs #-}
-- An S-expression printer for any represented type, and a query that follows a path into a
-- value and prints what it finds (Mandelbaum and Stump, section 7.2).
module Main where

data Rep a where
  RInt :: Rep Int
  RUnit :: Rep ()
  RTuple :: Rep a -> Rep b -> Rep (a, b)
  RSum :: Rep a -> Rep b -> Rep (Either a b)
  RList :: Rep a -> Rep [a]

form :: [String] -> String
form parts = "(" ++ unwords parts ++ ")"

expression :: Rep a -> a -> String
expression RInt n = show n
expression RUnit () = "unit"
expression (RTuple l r) (x, y) = form ["tuple", expression l x, expression r y]
expression (RSum l _) (Left x) = form ["left", expression l x]
expression (RSum _ r) (Right y) = form ["right", expression r y]
expression (RList element) xs = form ("list" : map (expression element) xs)

-- Each step of a path counts from 1.
query :: Rep a -> [Int] -> a -> Maybe String
query rep [] x = Just (expression rep x)
query (RTuple l _) (1 : path) (x, _) = query l path x
query (RTuple _ r) (2 : path) (_, y) = query r path y
query (RSum l _) (1 : path) (Left x) = query l path x
query (RSum _ r) (2 : path) (Right y) = query r path y
query (RList element) (n : path) xs | n >= 1, x : _ <- drop (n - 1) xs = query element path x
query _ _ _ = Nothing

main :: IO ()
main = mapM_ (\path -> print (query rep path value)) [[], [2, 2], [2, 2, 2, 1], [2, 1, 2], [1, 1]]
  where
    rep = RTuple RInt (RList (RSum RUnit (RTuple RInt RInt)))
    value = (9, [Left (), Right (4, 5)])
