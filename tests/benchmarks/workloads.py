"""Programs of any size, each of which strains one part of a compiler."""
import re

HEAD = """{-# LANGUAGE GADTs, DataKinds, TypeFamilies, UndecidableInstances #-}
{-# OPTIONS_GHC -freduction-depth=0 #-}
module Workload where
data Nat = Z | S Nat
data Same a b where Same :: Same a a
"""

# Each form: its fields, its index, and its meaning in Haskell and in OCaml.
FORMS = {
    "Number": (["int"], "int", "p", "p"),
    "Plus": (["E int", "E int"], "int", "run p + run q", "run p + run q"),
    "IsZero": (["E int"], "bool", "run p == 0", "run p = 0"),
    "Choose": (["E bool", "E a", "E a"], "a", "if run p then run q else run r", "if run p then run q else run r"),
    "Both": (["E a", "E b"], "(a * b)", "(run p, run q)", "(run p, run q)"),
    "First": (["E (a * b)"], "a", "fst (run p)", "fst (run p)"),
    "Function": (["(a -> E b)"], "(a -> b)", "\\v -> run (p v)", "(fun v -> run (p v))"),
    "Call": (["E (a -> b)", "E a"], "b", "run p (run q)", "run p (run q)"),
}


def wide(count: int) -> str:
    """That many typed evaluators, of 20 lines each."""
    def spell(ty: str) -> str:
        return ty.replace("int", "Int").replace("bool", "Bool").replace(" *", ",").replace("E ", "E# ")
    lines = ["data E# a where"]
    lines += [f"  {name}# :: {' -> '.join(map(spell, [*fields, f'E {index}']))}" for name, (fields, index, *_) in FORMS.items()]
    lines += ["", "run# :: E# a -> a"]
    lines += [f"run# ({name}# {' '.join('pqr'[:len(fields)])}) = {body.replace('run', 'run#')}" for name, (fields, _, body, _) in FORMS.items()]
    return HEAD + "".join("\n".join([*lines, "", ""]).replace("#", str(n)) for n in range(count))


def wide_in_ocaml(count: int) -> str:
    def spell(ty: str) -> str:
        ty = ty.replace("(a -> E b)", "(a -> b e#)")
        return re.sub(r"\b([ab])\b", r"'\1", re.sub(r"^E (.*)", r"\1 e#", ty))
    lines = ["type _ e# ="]
    lines += [f"  | {name}# : {' * '.join(map(spell, fields))} -> {spell(f'E {index}')}" for name, (fields, index, *_) in FORMS.items()]
    lines += ["", "let rec run# : type a. a e# -> a = function"]
    lines += [f"  | {name}# ({', '.join('pqr'[:len(fields)])}) -> {body.replace('run', 'run#')}" for name, (fields, _, _, body) in FORMS.items()]
    return "".join("\n".join([*lines, "", ""]).replace("#", str(n)) for n in range(count))


def tags(count: int) -> str:
    """A decision procedure over that many constructors."""
    numbers = range(count)
    return "".join([HEAD, *(f"data I{n}\n" for n in numbers), "data Tag a where\n", *(f"  T{n} :: Tag I{n}\n" for n in numbers),
                    "decide :: Tag a -> Tag b -> Maybe (Same a b)\n", *(f"decide T{n} T{n} = Just Same\n" for n in numbers),
                    "decide _ _ = Nothing\n"])


def vector(count: int) -> str:
    """A literal whose type counts its elements."""
    cells = "".join("Cell 'x' $\n  " for _ in range(count))
    return HEAD + f"data Row n where\n  End :: Row 'Z\n  Cell :: Char -> Row n -> Row ('S n)\nrow = {cells}End\n"


def family(count: int) -> str:
    """An equation that takes that many steps of a family to prove."""
    def numeral(value: int) -> str:
        return "('S " * value + "'Z" + ")" * value
    return HEAD + ("type family Twice n where\n  Twice 'Z = 'Z\n  Twice ('S n) = 'S ('S (Twice n))\ndata Of (n :: Nat)\n"
                   f"proof :: Same (Of (Twice {numeral(count)})) (Of {numeral(2 * count)})\nproof = Same\n")


def chain(count: int) -> str:
    """That many local equations, all needed at once."""
    links = "".join(f"Same t{n} (Maybe t{n + 1}) ->\n  " for n in range(count))
    return HEAD + f"wrap :: {links}t{count} -> t0\nwrap{' Same' * count} x = {'Just (' * count}x{')' * count}\n"


def doubling(count: int) -> str:
    """A type of 2 ** count leaves."""
    return HEAD + f"copy x = (x, x)\nhidden :: ()\nhidden = const () ({'copy (' * count}'x'{')' * count})\n"
