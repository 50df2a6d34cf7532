{-# LANGUAGE BangPatterns #-}

-- | The basis of ML, and what its translation needs to be strict in a lazy calculus.
--
-- Every variable of a translated program stands for a value. An operator here takes its two
-- operands unevaluated, and evaluates them from left to right. Any other function is given values,
-- and has done all its effects by the time that its result is evaluated.
module Gadtc.ML where

import Gadtc.Builtin (IORef)
import Gadtc.Perform
import Gadtc.Primitive
import Prelude (Bool (..), Char, IO, Int, Maybe (..), ($), (&&), (++), (.), (||))
import qualified Prelude as P

-- Order of evaluation

call :: (a -> b) -> a -> b
call !function !argument = function argument

pair :: a -> b -> (a, b)
pair !first !second = (first, second)

cons :: a -> [a] -> [a]
cons !first !rest = first : rest

list :: [a] -> [a]
list items = go items
  where
    go [] = items
    go (!_ : rest) = go rest

-- | Each action is written with its operands, so that it is performed anew at each call.
perform :: IO a -> a
perform action = primIOPerform action

evaluate :: a -> IO a
evaluate value = primIOBind (primIOReturn ()) (\_ -> primSeq value (primIOReturn value))

-- | One declaration of a program.
step :: a -> ()
step !_ = ()

run :: [()] -> IO ()
run steps = evaluate (step (list steps))

-- References and output

ref :: a -> IORef a
ref !value = perform (primNewIORef value)

contents :: IORef a -> a
contents !cell = perform (primReadIORef cell)

assign :: IORef a -> a -> ()
assign !cell !value = primSeq (perform (primWriteIORef cell value)) ()

isSilent :: IORef Bool
isSilent = ref False

print :: Text -> ()
print (Text text) = if contents isSilent then () else primSeq (perform (primPutString text)) ()

-- | Runs a program's declarations with their output dropped, and then the second argument.
runAfter :: [()] -> () -> IO ()
runAfter steps final = run ([assign isSilent True] ++ steps ++ [assign isSilent False, final])

-- Exceptions

-- | What one evaluation of an `exception` declaration makes. A value passes through the cell on its
-- way out of an `Exn`, which gives it back its type with no cast.
data Tag a = Tag !Text !(a -> String) !(IORef (Maybe a))

-- | A name, the rest of its message, and the action that fills the cell of its tag.
data Exn = Exn !Text String (IO ())

newTag :: Text -> Tag a
newTag name = Tag name (\_ -> "") (ref Nothing)

newTextTag :: Text -> Tag Text
newTextTag name = Tag name (\text -> ' ' : quoted text) (ref Nothing)

inject :: Tag a -> a -> Exn
inject (Tag name describe cell) value = Exn name (describe value) (primWriteIORef cell (Just value))

project :: Tag a -> Exn -> Maybe a
project (Tag _ _ cell) (Exn _ _ fill) =
  perform (primIOThen (primWriteIORef cell Nothing) (primIOThen fill (primReadIORef cell)))

raised :: IORef (Maybe Exn)
raised = ref Nothing

raise :: Exn -> a
raise problem@(Exn (Text name) detail _) = perform $
  primIOThen (primWriteIORef raised (Just problem)) (primIOFail ("uncaught exception " ++ name ++ detail))

handle :: a -> (Exn -> a) -> a
handle body handler = perform $ primIOOrElse (evaluate body) $
  primIOBind (primReadIORef raised) $ \found -> case found of
    Just problem -> primIOReturn (handler problem)
    Nothing -> primIOFail "the output cannot be written"

exnName :: Exn -> Text
exnName (Exn name _ _) = name

tagBind, tagChr, tagDiv, tagDomain, tagEmpty, tagMatch, tagOption :: Tag ()
tagBind = newTag (Text "Bind")
tagChr = newTag (Text "Chr")
tagDiv = newTag (Text "Div")
tagDomain = newTag (Text "Domain")
tagEmpty = newTag (Text "Empty")
tagMatch = newTag (Text "Match")
tagOption = newTag (Text "Option")

tagOverflow, tagSize, tagSubscript, tagUnknownMessage :: Tag ()
tagOverflow = newTag (Text "Overflow")
tagSize = newTag (Text "Size")
tagSubscript = newTag (Text "Subscript")
tagUnknownMessage = newTag (Text "UnknownMessage")

tagFail :: Tag Text
tagFail = newTextTag (Text "Fail")

signal :: Tag () -> a
signal tag = raise (inject tag ())

-- | Raises `Match`, with a message that says where.
unmatched :: String -> a
unmatched place = case inject tagMatch () of Exn name _ fill -> raise (Exn name (" in " ++ place) fill)

unbound :: () -> a
unbound _ = signal tagBind

-- Numbers have 63 bits, as in Poly/ML, so a sum of two cannot wrap around.

checked :: Int -> Int
checked n =
  if primIntAtMost n 4611686018427387903 && primIntAtMost (-4611686018427387904) n then n else signal tagOverflow

add, subtract, multiply, divide, modulo, quot, rem, min, max :: Int -> Int -> Int
add m n = checked (primIntAdd m n)
subtract m n = checked (primIntSubtract m n)
multiply m n = narrowed (primIntegerMultiply (primIntToInteger m) (primIntToInteger n))
divide !m !n = checked (primIntDiv m (divisor n))
modulo !m !n = primIntMod m (divisor n)
quot !m !n = checked (primIntQuot m (divisor n))
rem !m !n = primIntRem m (divisor n)
min m n = if primIntAtMost m n then m else n
max m n = if primIntAtMost m n then n else m

narrowed :: P.Integer -> Int
narrowed n =
  if primIntegerAtMost n 4611686018427387903 && primIntegerAtMost (-4611686018427387904) n
    then primIntegerToInt n
    else signal tagOverflow

divisor, negate, abs :: Int -> Int
divisor n = if primIntEqual n 0 then signal tagDiv else n
negate n = subtract 0 n
abs n = if primIntLess n 0 then negate n else n

intToString :: Int -> Text
intToString n = Text (case P.show n of { '-' : digits -> '~' : digits; digits -> digits })

-- Equality and order. The front end takes these types for classes.

newtype Equality a = Equality (a -> a -> Bool)

equality :: (a -> a -> Bool) -> Equality a
equality test = Equality test

equal, unequal :: Equality a -> a -> a -> Bool
equal (Equality test) !x !y = test x y
unequal same x y = P.not (equal same x y)

equalInt :: Equality Int
equalInt = Equality primIntEqual

equalChar :: Equality Char
equalChar = Equality (P.==)

equalBool :: Equality Bool
equalBool = Equality (P.==)

equalText :: Equality Text
equalText = Equality (\(Text x) (Text y) -> x P.== y)

equalUnit :: Equality ()
equalUnit = Equality (\_ _ -> True)

equalOrder :: Equality Order
equalOrder = Equality (P.==)

equalRef :: Equality (IORef a)
equalRef = Equality primSameIORef

equalOption :: Equality a -> Equality (Option a)
equalOption same = Equality $ \x y -> case (x, y) of
  (NONE, NONE) -> True
  (SOME one, SOME other) -> equal same one other
  _ -> False

equalList :: Equality a -> Equality [a]
equalList same = Equality go
  where
    go [] [] = True
    go (x : xs) (y : ys) = equal same x y && go xs ys
    go _ _ = False

equalTuple2 :: Equality a -> Equality b -> Equality (a, b)
equalTuple2 a b = Equality $ \(a1, b1) (a2, b2) ->
  equal a a1 a2 && equal b b1 b2

equalTuple3 :: Equality a -> Equality b -> Equality c -> Equality (a, b, c)
equalTuple3 a b c = Equality $ \(a1, b1, c1) (a2, b2, c2) ->
  equal a a1 a2 && equal b b1 b2 && equal c c1 c2

equalTuple4 :: Equality a -> Equality b -> Equality c -> Equality d -> Equality (a, b, c, d)
equalTuple4 a b c d = Equality $ \(a1, b1, c1, d1) (a2, b2, c2, d2) ->
  equal a a1 a2 && equal b b1 b2 && equal c c1 c2 && equal d d1 d2

equalTuple5 :: Equality a -> Equality b -> Equality c -> Equality d -> Equality e -> Equality (a, b, c, d, e)
equalTuple5 a b c d e = Equality $ \(a1, b1, c1, d1, e1) (a2, b2, c2, d2, e2) ->
  equal a a1 a2 && equal b b1 b2 && equal c c1 c2 && equal d d1 d2 && equal e e1 e2

equalTuple6 :: Equality a -> Equality b -> Equality c -> Equality d -> Equality e -> Equality f -> Equality (a, b, c, d, e, f)
equalTuple6 a b c d e f = Equality $ \(a1, b1, c1, d1, e1, f1) (a2, b2, c2, d2, e2, f2) ->
  equal a a1 a2 && equal b b1 b2 && equal c c1 c2 && equal d d1 d2 && equal e e1 e2 && equal f f1 f2

equalTuple7 :: Equality a -> Equality b -> Equality c -> Equality d -> Equality e -> Equality f -> Equality g -> Equality (a, b, c, d, e, f, g)
equalTuple7 a b c d e f g = Equality $ \(a1, b1, c1, d1, e1, f1, g1) (a2, b2, c2, d2, e2, f2, g2) ->
  equal a a1 a2 && equal b b1 b2 && equal c c1 c2 && equal d d1 d2 && equal e e1 e2 && equal f f1 f2 && equal g g1 g2

data Order = LESS | EQUAL | GREATER deriving (P.Eq)

newtype Comparison a = Comparison (a -> a -> Bool)

less, greater, atMost, atLeast :: Comparison a -> a -> a -> Bool
less (Comparison isLess) !x !y = isLess x y
greater (Comparison isLess) !x !y = isLess y x
atMost (Comparison isLess) !x !y = P.not (isLess y x)
atLeast (Comparison isLess) !x !y = P.not (isLess x y)

orderInt :: Comparison Int
orderInt = Comparison primIntLess

orderChar :: Comparison Char
orderChar = Comparison (P.<)

orderText :: Comparison Text
orderText = Comparison (\(Text x) (Text y) -> x P.< y)

compareBy :: Comparison a -> a -> a -> Order
compareBy order x y = if less order x y then LESS else if less order y x then GREATER else EQUAL

compareInts :: Int -> Int -> Order
compareInts x y = compareBy orderInt x y

compareTexts :: Text -> Text -> Order
compareTexts x y = compareBy orderText x y

-- Characters and strings

newtype Text = Text String

characters :: Text -> String
characters (Text text) = text

append :: Text -> Text -> Text
append !x !y = Text (characters x ++ characters y)

size :: Text -> Int
size text = P.length (characters text)

str :: Char -> Text
str c = Text [c]

implode :: [Char] -> Text
implode text = Text text

concat :: [Text] -> Text
concat texts = Text (P.concatMap characters texts)

concatWith :: Text -> [Text] -> Text
concatWith gap texts = Text (joined (characters gap) (P.map characters texts))

joined :: String -> [String] -> String
joined _ [] = ""
joined gap (first : rest) = first ++ P.concatMap (gap ++) rest

sub :: Text -> Int -> Char
sub text index = nth (characters text) index

substring :: (Text, Int, Int) -> Text
substring (text, start, count) = Text (take (drop (characters text) start) count)

ord :: Char -> Int
ord c = primCharToInt c

chr :: Int -> Char
chr n = if 0 P.<= n && n P.< 256 then primIntToChar n else signal tagChr

isBetween :: Char -> Char -> Char -> Bool
isBetween low high c = low P.<= c && c P.<= high

isDigit, isUpper, isLower, isAlpha, isSpace :: Char -> Bool
isDigit c = isBetween '0' '9' c
isUpper c = isBetween 'A' 'Z' c
isLower c = isBetween 'a' 'z' c
isAlpha c = isUpper c || isLower c
isSpace c = c P.== ' ' || isBetween '\t' '\r' c

toUpper, toLower :: Char -> Char
toUpper c = if isLower c then primCharUpper c else c
toLower c = if isUpper c then primCharLower c else c

escape :: Char -> String
escape c = case P.lookup c (P.zip "\"\\\a\b\t\n\v\f\r" "\"\\abtnvfr") of
  Just letter -> ['\\', letter]
  Nothing
    | c P.< ' ' -> ['\\', '^', primIntToChar (ord c P.+ 64)]
    | isBetween '\DEL' '\255' c -> '\\' : P.show (ord c)
    | P.otherwise -> [c]

charToString :: Char -> Text
charToString c = Text (escape c)

quoted :: Text -> String
quoted text = '"' : P.concatMap escape (characters text) ++ "\""

boolToString :: Bool -> Text
boolToString truth = Text (if truth then "true" else "false")

names :: IORef Int
names = ref 0

newName :: () -> Text
newName _ = case contents names of
  !n -> case assign names (add n 1) of () -> Text ('x' : P.show n)

-- Options, lists and functions

data Option a = NONE | SOME !a

valOf :: Option a -> a
valOf (SOME value) = value
valOf NONE = signal tagOption

isSome :: Option a -> Bool
isSome (SOME _) = True
isSome NONE = False

getOpt :: Option a -> a -> a
getOpt !found !fallback = case found of { SOME value -> value; NONE -> fallback }

mapOption :: (a -> b) -> Option a -> Option b
mapOption function (SOME value) = SOME (function value)
mapOption _ NONE = NONE

not :: Bool -> Bool
not truth = P.not truth

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

ignore :: a -> ()
ignore _ = ()

before :: a -> () -> a
before !value !_ = value

compose :: (b -> c) -> (a -> b) -> a -> c
compose outer inner = case pair outer inner of (f, g) -> \x -> call f (g x)

hd, last :: [a] -> a
hd items = case items of { x : _ -> x; [] -> signal tagEmpty }
last items = hd (rev items)

tl, rev :: [a] -> [a]
tl items = case items of { _ : rest -> rest; [] -> signal tagEmpty }
rev items = P.reverse items

null :: [a] -> Bool
null items = P.null items

length :: [a] -> Int
length items = P.length items

appendLists :: [a] -> [a] -> [a]
appendLists !front !back = front ++ back

concatLists :: [[a]] -> [a]
concatLists lists = P.concat lists

nth :: [a] -> Int -> a
nth items index = case drop items index of { x : _ -> x; [] -> signal tagSubscript }

take, drop :: [a] -> Int -> [a]
take !items !count = primSeq (drop items count) (P.take count items)
drop !items !count = case items of
  _ | count P.== 0 -> items
  _ : rest | count P.> 0 -> drop rest (count P.- 1)
  _ -> signal tagSubscript

foldl, foldr :: ((a, b) -> b) -> b -> [a] -> b
foldl _ result [] = result
foldl combine result (x : rest) = case combine (x, result) of !next -> foldl combine next rest
foldr combine result items = foldl combine result (rev items)

map :: (a -> b) -> [a] -> [b]
map function items = list (P.map function items)

app :: (a -> ()) -> [a] -> ()
app function items = primSeq (map function items) ()

filter :: (a -> Bool) -> [a] -> [a]
filter test items = list (P.filter test items)

exists, all :: (a -> Bool) -> [a] -> Bool
exists test items = isSome (find test items)
all test items = not (exists (not . test) items)

find :: (a -> Bool) -> [a] -> Option a
find _ [] = NONE
find test (x : rest) = if test x then SOME x else find test rest

tabulate :: Int -> (Int -> a) -> [a]
tabulate !count !function =
  if count P.< 0 then signal tagSize else map function (list [0 .. count P.- 1])

-- Printing a result. The front end takes `Display` for a class.

-- | A text, and whether it can be an argument as it is.
data Shown = Shown !Bool String

newtype Display a = Display (a -> Shown)

display :: (a -> Shown) -> Display a
display write = Display write

shown :: Display a -> a -> Shown
shown (Display write) value = write value

atom :: Text -> Shown
atom text = Shown True (characters text)

applied :: Text -> Shown -> Shown
applied name (Shown isAtom text) =
  Shown False (characters name ++ ' ' : if isAtom then text else '(' : text ++ ")")

bracketed :: String -> [Shown] -> String -> Shown
bracketed open parts close = Shown True (open ++ joined ", " [text | Shown _ text <- parts] ++ close)

tupled :: [Shown] -> Shown
tupled parts = bracketed "(" parts ")"

written :: Display a -> a -> Text
written how value = case shown how value of Shown _ text -> Text text

printResult :: Display a -> a -> ()
printResult how !value = print (append (written how value) (Text "\n"))

displayAny :: Display a
displayAny = Display (\_ -> Shown True "?")

displayFunction :: Display (a -> b)
displayFunction = Display (\_ -> Shown True "fn")

displayInt :: Display Int
displayInt = Display (atom . intToString)

displayBool :: Display Bool
displayBool = Display (atom . boolToString)

displayChar :: Display Char
displayChar = Display (\c -> Shown True ('#' : quoted (str c)))

displayText :: Display Text
displayText = Display (Shown True . quoted)

displayUnit :: Display ()
displayUnit = Display (\_ -> tupled [])

displayOrder :: Display Order
displayOrder = Display $ \order ->
  Shown True (case order of { LESS -> "LESS"; EQUAL -> "EQUAL"; GREATER -> "GREATER" })

displayExn :: Display Exn
displayExn = Display (\(Exn name detail _) -> Shown (null detail) (characters name ++ detail))

displayList :: Display a -> Display [a]
displayList how = Display (\items -> bracketed "[" (P.map (shown how) items) "]")

displayRef :: Display a -> Display (IORef a)
displayRef how = Display (applied (Text "ref") . shown how . contents)

displayOption :: Display a -> Display (Option a)
displayOption how = Display $ \found -> case found of
  NONE -> Shown True "NONE"
  SOME value -> applied (Text "SOME") (shown how value)

displayTuple2 :: Display a -> Display b -> Display (a, b)
displayTuple2 a b = Display $ \(a1, b1) ->
  tupled [shown a a1, shown b b1]

displayTuple3 :: Display a -> Display b -> Display c -> Display (a, b, c)
displayTuple3 a b c = Display $ \(a1, b1, c1) ->
  tupled [shown a a1, shown b b1, shown c c1]

displayTuple4 :: Display a -> Display b -> Display c -> Display d -> Display (a, b, c, d)
displayTuple4 a b c d = Display $ \(a1, b1, c1, d1) ->
  tupled [shown a a1, shown b b1, shown c c1, shown d d1]

displayTuple5 :: Display a -> Display b -> Display c -> Display d -> Display e -> Display (a, b, c, d, e)
displayTuple5 a b c d e = Display $ \(a1, b1, c1, d1, e1) ->
  tupled [shown a a1, shown b b1, shown c c1, shown d d1, shown e e1]

displayTuple6 :: Display a -> Display b -> Display c -> Display d -> Display e -> Display f -> Display (a, b, c, d, e, f)
displayTuple6 a b c d e f = Display $ \(a1, b1, c1, d1, e1, f1) ->
  tupled [shown a a1, shown b b1, shown c c1, shown d d1, shown e e1, shown f f1]

displayTuple7 :: Display a -> Display b -> Display c -> Display d -> Display e -> Display f -> Display g -> Display (a, b, c, d, e, f, g)
displayTuple7 a b c d e f g = Display $ \(a1, b1, c1, d1, e1, f1, g1) ->
  tupled [shown a a1, shown b b1, shown c c1, shown d d1, shown e e1, shown f f1, shown g g1]

-- Quoted code, after section 4.2 of Xi, Chen and Chen, "Guarded Recursive Datatype Constructors".
-- A program sees neither the label of a lifted value nor the tag of a variable.

data HOAS a where
  HOASlift :: Label -> !a -> HOAS a
  HOAStup :: !(HOAS b) -> !(HOAS c) -> HOAS (b, c)
  HOASlam :: !(HOAS b -> HOAS c) -> HOAS (b -> c)
  HOASapp :: !(HOAS (b -> a)) -> !(HOAS b) -> HOAS a
  HOASfix :: !(HOAS a -> HOAS a) -> HOAS a
  HOASvar :: Maybe (Tag a) -> !Text -> HOAS a
  HOASif :: !(HOAS Bool) -> !(HOAS a) -> !(HOAS a) -> HOAS a

-- | How a lifted value prints. An infix one has its precedence, and whether it groups to the right.
data Label = Named !Text | Infix !Text !Int !Bool

named :: Text -> Label
named text = Named text

infixed :: Text -> Int -> Bool -> Label
infixed text level isRight = Infix text level isRight

untagged :: Maybe (Tag a)
untagged = Nothing

-- | The values of the variables in scope, the innermost first, and what is made of them.
data Compiled a = Compiled !([Exn] -> a)

compile :: HOAS a -> a
compile code = case translate [] code of Compiled value -> value []

tagOpenCode :: Tag Text
tagOpenCode = Tag (Text "OpenCode") describe (ref Nothing)
  where
    describe (Text name) = ": the variable `" ++ name ++ "` cannot be compiled outside the code that binds it"

-- | Applies each binder once, to a new variable. `scope` has an entry for each one around `code`.
translate :: [Exn] -> HOAS a -> Compiled a
translate scope code = case code of
  HOASlift _ value -> Compiled (\_ -> value)
  HOASvar found name -> case found of
    Just tag | Just _ <- valueOf tag scope -> Compiled (\values -> P.maybe extruded P.id (valueOf tag values))
    _ -> extruded
    where
      extruded :: b
      extruded = raise (inject tagOpenCode name)
  HOAStup x y
    | Compiled first <- translate scope x, Compiled second <- translate scope y ->
        Compiled (\values -> pair (first values) (second values))
  HOASapp x y
    | Compiled function <- translate scope x, Compiled argument <- translate scope y ->
        Compiled (\values -> call (function values) (argument values))
  HOASif x y z
    | Compiled test <- translate scope x, Compiled yes <- translate scope y, Compiled no <- translate scope z ->
        Compiled (\values -> if test values then yes values else no values)
  HOASlam body
    | (tag, Compiled result) <- under scope body -> Compiled (\values x -> result (inject tag x : values))
  HOASfix body
    | (tag, Compiled result) <- under scope body ->
        Compiled (\values -> let itself = result (inject tag itself : values) in itself)

under :: [Exn] -> (HOAS a -> HOAS b) -> (Tag a, Compiled b)
under scope body = case newTag (Text "x") of
  !tag -> pair tag (call (translate (inject tag (unbound ()) : scope)) (body (HOASvar (Just tag) (Text "x"))))

valueOf :: Tag a -> [Exn] -> Maybe a
valueOf _ [] = Nothing
valueOf tag (entry : outer) = case project tag entry of { Nothing -> valueOf tag outer; found -> found }

-- | Code without types. A binder has its depth, and the number of binders nested in it.
data Syntax
  = Constant !Label
  | Variable !Text
  | Tuple !Syntax !Syntax
  | Application !Syntax !Syntax
  | Conditional !Syntax !Syntax !Syntax
  | Binder !String !Text !Int !Syntax

firstOrder :: Int -> HOAS a -> Syntax
firstOrder depth code = case code of
  HOASlift label _ -> Constant label
  HOASvar _ name -> Variable name
  HOAStup x y -> Tuple (firstOrder depth x) (firstOrder depth y)
  HOASapp x y -> Application (firstOrder depth x) (firstOrder depth y)
  HOASif x y z -> Conditional (firstOrder depth x) (firstOrder depth y) (firstOrder depth z)
  HOASlam body -> binder "fn" (firstOrder (depth P.+ 1) (body (HOASvar Nothing own)))
  HOASfix body -> binder "fix" (firstOrder (depth P.+ 1) (body (HOASvar Nothing own)))
  where
    own = Text ('%' : P.show depth)
    binder word !body = Binder word own (height body) body

height :: Syntax -> Int
height syntax = case syntax of
  Tuple x y -> max (height x) (height y)
  Application x y -> max (height x) (height y)
  Conditional x y z -> max (height x) (max (height y) (height z))
  Binder _ _ inside _ -> inside P.+ 1
  _ -> 0

-- | Variables are numbered from the inside out, as in the paper, unless no binder is in another.
showCode :: HOAS a -> Text
showCode code = case firstOrder 0 code of !whole -> Text (write (height whole P.> 1) whole)
  where
    write isNumbered whole = go [] (case whole of { Binder {} -> 11; _ -> -1 }) whole ""
      where
        go :: [(String, String)] -> Int -> Syntax -> String -> String
        go scope context syntax = case syntax of
          Constant (Named (Text name)) -> (name ++)
          Constant (Infix (Text name) _ _) -> P.showParen (context P.> 0) (("op " ++ name ++ " ") ++)
          Variable (Text name) -> (P.maybe name P.id (P.lookup name scope) ++)
          Tuple x y -> P.showParen True (go scope (-1) x . (", " ++) . go scope (-1) y)
          Application (Constant (Infix (Text name) level isRight)) (Tuple x y) ->
            let (left, right) = if isRight then (level P.+ 1, level) else (level, level P.+ 1)
             in P.showParen (context P.> level) (go scope left x . ((' ' : name ++ " ") ++) . go scope right y)
          Application x y -> P.showParen (context P.> 10) (go scope 10 x . (' ' :) . go scope 11 y)
          Conditional x y z -> P.showParen (context P.>= 0) $
            ("if " ++) . go scope (-1) x . (" then " ++) . go scope (-1) y . (" else " ++) . go scope (-1) z
          Binder word (Text own) inside body ->
            let name = 'x' : if isNumbered then P.show inside else ""
             in P.showParen (context P.>= 0) (((word ++ ' ' : name ++ " => ") ++) . go ((own, name) : scope) (-1) body)

displayCode :: Display (HOAS a)
displayCode = Display (atom . showCode)

-- | A function on code prints as the code of a function.
displayGenerator :: Display (HOAS a -> HOAS b)
displayGenerator = Display (atom . showCode . HOASlam)

-- Rows, as lists of types, and the tuples that they describe.

data End = End

data Field a row = Field !a !row
