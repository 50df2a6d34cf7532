A literate file with bird tracks.

> {-# LANGUAGE GADTs #-}
> data Flag a where
>   On :: Flag Bool
>   Many :: [Flag a] -> Flag [a]
>
> main :: IO ()
> main = return ()
