data Rep a where
  Number :: Rep Int

zero :: Rep a -> a
zero Number = 0
