-- Float is calculated, rounded, taken apart, shown and read in single precision.
infinity, nan :: Float
infinity = 1 / 0
nan = 0 / 0

samples :: [Float]
samples = [fromIntegral n / 37 | n <- [-400, -393 .. 400 :: Int]] ++ [1e-30, 1e30]

-- One number that changes if any bit of any result does.
digest :: [Float] -> Integer
digest = foldl add 0 . map decodeFloat . filter (not . isNaN)
  where add total (digits, power) = mod (total * 31 + digits + toInteger power) 1000003

main :: IO ()
main = do
  print [digest (map f samples) | f <- [exp, log, sqrt, sin, cos, tan, asin, acos, atan]]
  print [digest (map f samples) | f <- [sinh, cosh, tanh, asinh, acosh, atanh]]
  print [digest [f a b | a <- take 9 (drop 55 samples), b <- samples] | f <- [(**), logBase, atan2]]
  print (sinh 4 :: Float, pi :: Float)
  print [fromInteger (sign * (2 ^ n + 2 ^ (n - 24) + 1)) :: Float | n <- [30, 53, 62, 63, 64, 100], sign <- [1, -1]]
  print [fromInteger (sign * (2 ^ n + 3 * 2 ^ (n - 24) - 1)) :: Float | n <- [30, 53, 62, 63, 64, 100], sign <- [1, -1]]
  print [fromInteger n :: Float | n <- [2 ^ 128 - 2 ^ 103 - 1, 2 ^ 128 - 2 ^ 103, 2 ^ 2000]]
  print (toEnum 9007199791611905 :: Float, fromIntegral (9007199791611905 :: Int) :: Float)
  print [encodeFloat (2 ^ n + 2 ^ (n - 24) + 1) (-n) :: Float | n <- [30, 53, 62, 63, 64, 100]]
  print [encodeFloat (2 ^ n + 3 * 2 ^ (n - 24) - 1) (-n) :: Float | n <- [30, 53, 62, 63, 64, 100]]
  print [encodeFloat n e :: Float | (n, e) <- [(1, -149), (1, -150), (3, -150), (-1, -200), (1, 128), (0, 5000)]]
  print [fromRational (1 + 1 / 2 ^ 24 + 1 / 2 ^ 80) :: Float, 1e-46, 1e-45, 3.4028236e38]
  let odd' = [infinity, -infinity, nan, 1e-45, -0, 2.5, -3.5, 1e20]
  print (map decodeFloat odd')
  print (map toRational odd')
  mapM_ (\f -> print (map f odd' :: [Integer])) [round, truncate, floor, ceiling]
  print (map properFraction odd' :: [(Integer, Float)])
  print (map fromEnum odd', map exponent odd', map significand odd')
  print (map realToFrac odd' :: [Double], map (scaleFloat 3) odd', map abs odd', map signum odd')
  print (map decodeFloat [abs nan, negate nan, sqrt (-1), log (-1), asin 2, acosh 0, atanh 2])
  print (map read ["1.00000005960464478", "9007199791611905", "NaN", "-Infinity", "1e-45", "1e39", "0x20000020000001", "-0"] :: [Float])
  print (map read ["9223372036854777343", "36893488147419109375"] :: [Double])
  print (0.1 :: Float, 1e7 :: Float, 9999999 :: Float, 1.17549435e-38 :: Float, [1, 1.1 .. 1.5 :: Float])
  let doubles = [1 / 0, -1 / 0, 0 / 0, -0, -2.5] :: [Double]
  print (map properFraction doubles :: [(Integer, Double)], map round doubles :: [Integer])
  print [encodeFloat (2 ^ n + 2 ^ (n - 53) + 1) (-n) :: Double | n <- [60, 64, 2000]]
  print [digest [f (a * 10 ^^ n) | a <- samples, n <- [-9, -5, -4, -1, 3, 4, 8]] | f <- [asinh, acosh, atanh]]
  print [9007199791611905, -9007199791611905, 1267650675786093127411026624513, 100000000000000000000 :: Float]
