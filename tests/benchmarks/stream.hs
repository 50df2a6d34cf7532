-- A lazy stream of primes, each tried against the earlier ones.
data Stream a = a :> Stream a

from :: Int -> Stream Int
from n = n :> from (n + 1)

keep :: (a -> Bool) -> Stream a -> Stream a
keep wanted (x :> rest) = if wanted x then x :> keep wanted rest else keep wanted rest

primes :: Stream Int
primes = 2 :> keep (isPrime primes) (from 3)
  where isPrime (p :> ps) n = p * p > n || n `rem` p /= 0 && isPrime ps n

at :: Int -> Stream a -> a
at 0 (x :> _) = x
at n (_ :> rest) = at (n - 1) rest

main :: IO ()
main = print (at 35000 primes)
