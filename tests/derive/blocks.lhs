A literate file with code blocks, whose declarations are indented.

\begin{code}
{-# LANGUAGE GADTs #-}
module Main where
  data Flag a where
    On :: Flag Bool
    Not :: Flag Bool -> Flag Bool

  main :: IO ()
  main = return ()
\end{code}
