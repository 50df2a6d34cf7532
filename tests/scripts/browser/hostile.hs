{-# LANGUAGE GADTs #-}
-- </script><script>window.broken = true</script> <!-- <img src=x onerror="window.broken = true">
module Hostile where

data Rep a where
  RText :: Rep String
  Both :: Rep a -> Rep b -> Rep (a, b)

text :: Rep a -> a
text {- 😀 λ -} RText = "</script>\"\\N &amp; <b>😀</b>" -- after
text (l `Both` r) = (text l, text r)
