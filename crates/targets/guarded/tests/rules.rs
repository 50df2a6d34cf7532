//! Each rule of the checker, with a text that passes and a twin that must be refused.

use gadtc_base::{FileId, Limits};
use gadtc_calculi::{AnyProgram, Form, Guarded, Term, TermKind, Tree};
use gadtc_fc::{Body, Code, Diagnostic, Program, Type, symbol};
use gadtc_guarded::{check, codes::*};
use std::sync::Arc;

const DATA: &str = "
data Exp (a : Type) where
  | Zero {a ~ Int}
  | Pair @b @c {a ~ (b, c)} (Exp b) (Exp c)
data Some where | Some @b b
data Proxy @k (a : k) where | Proxy
";

fn read(calculus: &str, declarations: &str) -> Guarded {
    let text = format!("calculus {calculus} 1 module Main {DATA} {declarations}");
    match gadtc_text::read(Program::new(), FileId::new(0), &text, Limits::default()) {
        Ok(AnyProgram::Guarded(program)) => program,
        Ok(other) => Guarded(gadtc_calculi::extend(other.into_fc().unwrap())),
        Err(errors) => panic!("{declarations}\n{errors:?}"),
    }
}

fn refusal(mut program: Guarded) -> Diagnostic {
    let refusals = check(&mut program).expect_err("it must be refused");
    let [refusal] = &refusals[..] else { panic!("one fault gave {refusals:#?}") };
    assert!(!refusal.primary.span.range().is_empty(), "no place: {refusal:?}");
    refusal.clone()
}

#[track_caller]
fn accepted(declarations: &str) {
    assert_eq!(check(&mut read("guarded", declarations)), Ok(()));
}

/// `text` passes, and is refused once `old` is replaced by `new`.
#[track_caller]
fn twins(text: &str, old: &str, new: &str, code: Code) {
    accepted(text);
    assert_eq!(text.matches(old).count(), 1, "{old}");
    let refusal = refusal(read("guarded", &text.replace(old, new)));
    assert_eq!(refusal.code, code, "{}", refusal.message);
}

/// A definition that passes just if `equations` entail `left ~ right`.
fn conversion(equations: &[&str], left: &str, right: &str) -> String {
    let variables = "a b c (f : Type -> Type) (g : Type -> Type)";
    let guards: String = equations.iter().map(|each| format!("{{{each}}} => ")).collect();
    let binders: String = equations.iter().map(|each| format!("{{{each}}} ")).collect();
    format!(
        "def convert : forall {variables}. {guards} ({left}) -> {right} =
           /\\{variables}. \\{binders} (x : {left}). x"
    )
}

#[track_caller]
fn entails(equations: &[&str], left: &str, right: &str) {
    accepted(&conversion(equations, left, right));
}

#[track_caller]
fn does_not_entail(equations: &[&str], left: &str, right: &str) {
    assert_eq!(refusal(read("guarded", &conversion(equations, left, right))).code, TYPE_MISMATCH);
}

#[test]
fn equations_are_taken_apart_and_substituted() {
    entails(&["a ~ a", "[a] ~ [b]", "Int ~ b"], "Exp a", "Exp Int");
    entails(&["f a ~ (b -> c)"], "f Int", "b -> Int");
    entails(&["f a ~ g b"], "g a", "f b");
    entails(&["Proxy @Type a ~ Proxy @Type b"], "a", "b");
    does_not_entail(&[], "a", "b");
    does_not_entail(&["a ~ a", "a ~ b"], "a", "c");
    does_not_entail(&["f a ~ g b"], "f a", "[a]");
}

#[test]
fn a_clash_or_a_cycle_entails_everything() {
    entails(&["Int ~ Bool"], "a", "b");
    entails(&["f a ~ Int"], "a", "b");
    entails(&["a ~ [a]"], "Int", "Bool");
    entails(&["[a] ~ a"], "Int", "Bool");
    entails(&["a ~ [b]", "c ~ f a", "b ~ c"], "Int", "Bool");
    does_not_entail(&["a ~ [b]", "c ~ f a"], "Int", "Bool");
}

#[test]
fn quantifiers_are_compared_at_a_new_constant() {
    entails(&["(forall x. x -> a) ~ (forall y. y -> Int)"], "a", "Int");
    does_not_entail(&["(forall x. x -> a) ~ (forall y. y -> Int)"], "a", "Bool");
    entails(&["a ~ b"], "forall x. x -> a", "forall y. y -> b");
    does_not_entail(&[], "forall x y. x -> y", "forall x y. y -> x");
    does_not_entail(&[], "forall (x : Bool). Int", "forall x. Int");
    // No type for `a` can mention the bound variable.
    entails(&["(forall x. x -> a) ~ (forall y. y -> [y])"], "Int", "Bool");
    entails(&["(forall x y. x) ~ (forall x y. y)"], "Int", "Bool");
    does_not_entail(&["(forall x. x -> a) ~ (forall y. y -> forall z. z)"], "Int", "Bool");
    entails(&["({a ~ b} => c) ~ ({Int ~ b} => a)"], "c", "Int");
    does_not_entail(&[], "{a ~ Int} => a", "{a ~ Int} => Int");
}

const EVAL: &str = r"
def eval : forall a. Exp a -> a = /\a. \(x : Exp a).
  case x return a of
  | Zero {a ~ Int} -> 0
  | Pair @b @c {a ~ (b, c)} (l : Exp b) (r : Exp c) -> (eval @b l, eval @c r)
  end";

#[test]
fn an_equation_holds_in_its_own_branch_alone() {
    twins(EVAL, "(eval @b l, eval @c r)", "0", TYPE_MISMATCH);
    twins(EVAL, "(eval @b l, eval @c r)", "(eval @c r, eval @b l)", TYPE_MISMATCH);
    let absurd = r"def f : ({Int ~ Bool} => Bool, Bool) = (\{Int ~ Bool}. 1, True)";
    twins(absurd, "True", "1", TYPE_MISMATCH);
}

#[test]
fn a_pattern_writes_what_its_constructor_declares() {
    twins(EVAL, "{a ~ Int} -> 0", "{a ~ Bool} -> True", TYPE_MISMATCH);
    twins(EVAL, "{a ~ Int} -> 0", "{Int ~ Bool} -> 0", TYPE_MISMATCH);
    twins(EVAL, "(r : Exp c)", "(r : Exp b)", TYPE_MISMATCH);
    twins(EVAL, "Zero {a ~ Int}", "Zero", WRONG_COUNT);
    twins(EVAL, "Zero {a ~ Int}", "True", BAD_PATTERN);
    twins(EVAL, "Zero {a ~ Int}", "0", BAD_PATTERN);
    twins(EVAL, "Pair @b", "Pair @(b : Bool)", ILL_KINDED);
}

#[test]
fn branches_cover_their_type_once() {
    twins(EVAL, "| Zero {a ~ Int} -> 0", "", MISSING_BRANCH);
    twins(EVAL, "end", "| Zero {a ~ Int} -> 1 end", DUPLICATE_BRANCH);
    let numbers = "def f : Int = case 1 return Int of | 1 -> 0 | 2 -> 0 | _ -> 3 end";
    twins(numbers, "| _ -> 3", "", MISSING_BRANCH);
    twins(numbers, "2 ->", "1 ->", DUPLICATE_BRANCH);
    twins(numbers, "-> 3", "-> 'c'", TYPE_MISMATCH);
}

#[test]
fn a_hidden_type_does_not_escape() {
    let open = r"def f : forall a. Some -> a -> a =
      /\a. \(s : Some) (y : a). case s return a of | Some @b (x : b) -> y end";
    twins(open, "-> y", "-> x", TYPE_MISMATCH);
}

#[test]
fn a_constructor_has_its_equations_checked() {
    twins("def z : Exp Int = Zero @Int", "Exp Int = Zero @Int", "Exp () = Zero @()", NOT_ENTAILED);
    twins("def z : Exp Int = Zero @Int", "@Int", "@Int {}", WRONG_SHAPE);
    let partly = "def p : Exp Int -> Exp () -> Exp (Int, ()) = Pair @(Int, ()) @Int @()";
    twins(partly, "@Int @()", "@Int", WRONG_COUNT);
    accepted("def s : forall b. b -> Some = Some");
}

#[test]
fn a_guard_is_assumed_inside_and_owed_outside() {
    let text = r"def f : forall a. {a ~ Int} => a = /\a. \{a ~ Int}. 1
                 def g : Int = f @Int {}";
    twins(text, "Int = f @Int", "Bool = f @Bool", NOT_ENTAILED);
    twins(text, " {}", "", TYPE_MISMATCH);
    twins(text, r"\{a ~ Int}", r"\{Int ~ Bool}", TYPE_MISMATCH);
    twins(text, "{}", "{} 1", WRONG_SHAPE);
    twins(text, "{}", "{} @Int", WRONG_SHAPE);
}

#[test]
fn an_equation_can_show_the_form_of_a_type() {
    let text = r"def f : forall a (h : Type -> Type). {a ~ h Bool} => {h ~ (->) Int} => a -> Bool =
      /\a (h : Type -> Type). \{a ~ h Bool} {h ~ (->) Int} (x : a). x 1";
    twins(text, "x 1", "x True", TYPE_MISMATCH);
}

#[test]
fn an_absurd_context_needs_an_ascription_to_apply_a_number() {
    let text = r"def f : {Int ~ Bool} => Char = \{Int ~ Bool}. (1 : () -> Char) ()";
    twins(text, "(1 : () -> Char)", "1", WRONG_SHAPE);
    twins(text, "() -> Char", "Exp", ILL_KINDED);
    twins("def n : Int = (1 : Int)", "1", "True", TYPE_MISMATCH);
}

#[test]
fn the_other_terms_have_their_usual_types() {
    let text = r"def f : ([Int], Int) =
      let x : Int = 1 in let rec y : [Int] = [x, 2] in (y, (\(z : [Int]). 3) [4, 5])";
    twins(text, "= 1", "= True", TYPE_MISMATCH);
    twins(text, "[x, 2]", "[x, y]", TYPE_MISMATCH);
    twins(text, "[4, 5]", "(4, 5)", TYPE_MISMATCH);
    twins(text, "(y,", "(y, y,", TYPE_MISMATCH);
    twins(
        text,
        r"(\(z : [Int]). 3) [4, 5]",
        "case [4, ()] return Int of | _ -> 3 end",
        TYPE_MISMATCH,
    );
    twins(r"def f : Int -> Int = \(x : Int). 1", "(x : Int)", "(x : Bool)", TYPE_MISMATCH);
}

#[test]
fn types_are_well_kinded() {
    let proxy = "def p : Proxy @(Type -> Type) Exp = Proxy @(Type -> Type) @Exp";
    twins(proxy, "@Exp", "@Int", ILL_KINDED);
    twins(proxy, ") Exp", ") Int", ILL_KINDED);
    twins("data T where | K (Exp Int)", "(Exp Int)", "Exp", ILL_KINDED);
    twins("data T where | K (Exp Int)", "Int", "Int Int", ILL_KINDED);
    twins("data T a where | K {a ~ Int}", "Int", "Exp", ILL_KINDED);
    twins("data T where | K (forall a. {a ~ Int} => a)", "Int", "Exp", ILL_KINDED);
    twins("data T where | K (forall (a : Type). a)", "Type", "Bool", ILL_KINDED);
    twins(
        "data T where | K (Proxy @Bool 'True)",
        "Bool 'True",
        "(Exp Int) ('Zero Int)",
        ILL_KINDED,
    );
    twins("newtype N a where | N a", "| N", "| N {a ~ Int}", BAD_DECLARATION);
}

#[test]
fn what_only_fc_has_is_refused() {
    for text in [
        r"def f : {Int ~ Bool} => Bool = \{c : Int ~ Bool}. 1 |> c",
        r"def f : {Int ~ Int} => Int = \{c : Int ~ Int}. f {c}",
        "family F a : Type",
    ] {
        assert_eq!(refusal(read("fc", text)).code, FOREIGN_FORM, "{text}");
    }
}

/// The reader resolves names, so only a tree can have these faults.
#[test]
fn variables_are_in_scope_and_bound_once() {
    let damaged = |damage: fn(&mut Tree, &mut Term)| {
        let Guarded(mut program) = read("guarded", r"def f : forall a. a -> a = /\a. \(x : a). x");
        let id = program.definitions.last_idx();
        let mut body = Arc::unwrap_or_clone(program.body(id).unwrap());
        damage(&mut program, &mut body);
        program.definitions[id].body = Body::Term(Arc::new(body));
        refusal(Guarded(program)).code
    };
    let stray_type = damaged(|program, body| {
        let stray = program.store.fresh_type_variable(symbol!("b"), Type::TYPE);
        let stray = program.store.variable(stray);
        *body = Form::Ascription(body.clone(), stray).into();
    });
    let stray_value = damaged(|_, body| {
        while let TermKind::Lambda(_, inner) = &*body.kind {
            *body = inner.clone();
        }
    });
    let rebound = damaged(|_, body| {
        let TermKind::Lambda(binders, _) = &mut *body.kind else { unreachable!() };
        binders.insert(0, binders[0]);
    });
    assert_eq!([stray_type, stray_value, rebound], [OUT_OF_SCOPE, OUT_OF_SCOPE, REBOUND]);
}

/// Each type here is a tree of 2^300 leaves.
#[test]
fn types_are_compared_as_graphs() {
    let tower = |name: &str, leaf: &str| {
        let level = |n| format!("let type {name}{} = ({name}{n}, {name}{n}) in ", n + 1);
        format!("let type {name}0 = {leaf} in {}{name}300", (0..300).map(level).collect::<String>())
    };
    let (of_a, of_b) = (tower("s", "a"), tower("t", "b"));
    entails(&["a ~ b"], &of_a, &of_b);
    entails(&[&format!("({of_a}) ~ ({of_b})")], "a", "b");
    entails(&[&format!("c ~ ({of_a})"), "a ~ [c]"], "Int", "Bool");
    does_not_entail(&["a ~ c"], &of_a, &of_b);
}
