-- Symmetry, transitivity, congruence and decomposition, and constrained signatures.
data Equal a b where
  Refl :: Equal a a

flipped :: Equal a b -> Equal b a
flipped w = case w of Refl -> Refl

chained :: Equal a b -> Equal b c -> a -> c
chained v w x = case v of Refl -> case w of Refl -> x

lifted :: Equal a b -> (a -> [a]) -> b -> [b]
lifted w f = case w of Refl -> f

second :: Equal (a, b) (c, d) -> b -> d
second w y = case w of Refl -> y

negated :: (a ~ Bool) => a -> a
negated x = not x

through :: Equal a Bool -> a -> Bool
through w x = case w of Refl -> negated (x :: Bool) && x
