//! The checker: the kernel's rules for System F, the stage rules of the paper's figure 2 here,
//! and the proof forms of its figure 3 in [`proofs`] and [`primitives`].
//!
//! Nothing here has a notion of equal types, beyond being identical. A proof has a function type.

/// Returns a refusal with a code of [`crate::codes`] and a message.
macro_rules! refuse {
    ($code:ident, $template:literal $(, $piece:expr)* $(,)?) => {{
        let pieces = vec![$($piece.into()),*];
        return Err(gadtc_kernel::staging::refusal(crate::codes::$code, $template, pieces));
    }};
}

mod primitives;
mod proofs;

use crate::codes;
use gadtc_fc::{Binder, Diagnostic, Item, Program, Set, Site, Staged, Symbol, Type};
use gadtc_kernel::Refusal;
use gadtc_kernel::staging::{self, Checked, Located, StageRules, SystemF};
use gadtc_pretty::{show_pair_type, show_type};
use gadtc_rewrite::{Mentions, adoptable};

/// Checks the user's part of a program in System Fs.
pub fn check(program: &mut Program) -> Result<(), Vec<Diagnostic>> {
    check_library_uses(program)?;
    let outcome = staging::check(program, StageRules { term: in_program, pair: proofs::pair });
    let explain = |refusal: Refusal| {
        let message = refusal
            .message_with(|ty| show_type(program, ty), |sides| show_pair_type(program, sides));
        Diagnostic::new(refusal.code, program.origins.span(refusal.site), message)
    };
    outcome.map_err(|refusals| refusals.into_iter().map(explain).collect())
}

/// ```text
/// Γ ⊢² e : σ -> τ      Γ ⊢² e₁ : (σ -> τ, τ -> σ)   Γ, f :² σ -> τ, g :² τ -> σ ⊢¹ e₂ : υ
/// -----------------    -----------------------------------------------------------------
/// Γ ⊢¹ <e> : σ -> τ                   Γ ⊢¹ let <(f, g)> = <e₁> in e₂ : υ
/// ```
/// The other rule for `<e>`, which gives it a staged type, applies only to an argument.
fn in_program(rules: &mut SystemF, form: &Staged) -> Checked<Type> {
    match form {
        Staged::Quote(proof) if proof.is_pair() => {
            refuse!(
                PROOF_IN_PROGRAM,
                "a staged pair can only be an argument, or be bound by `let <(f, g)>`"
            )
        }
        Staged::Quote(proof) => {
            let sides = proofs::function(rules, proof)?;
            rules.proper_type(sides.left)?;
            Ok(rules.program().store.arrow(sides.left, sides.right))
        }
        Staged::Let(variables, value, body) => {
            let Some(pair) = value.as_quote() else {
                refuse!(
                    PROOF_IN_PROGRAM,
                    "outside a proof, a pair is bound by `let <(f, g) : T> = <...>`"
                )
            };
            proofs::bound_pair(rules, *variables, pair).at(value.site)?;
            rules.under(Binder::Proof(*variables), |rules| rules.infer(body))
        }
        Staged::Half(..) => {
            refuse!(
                PROOF_IN_PROGRAM,
                "this variable is a proof, so it can be used only between `<` and `>`"
            )
        }
        Staged::Primitive(..) | Staged::CompForall | Staged::Compose(_) => {
            refuse!(
                PROOF_IN_PROGRAM,
                "this is a form of proof, so it can be used only between `<` and `>`"
            )
        }
    }
}

/// The library is in Fc, so only the part of it that is plain System F may be used.
fn check_library_uses(program: &Program) -> Result<(), Vec<Diagnostic>> {
    let foreign = Set::from_iter(adoptable(program, crate::translate::is_beyond_system_f));
    if foreign.is_empty() {
        return Ok(());
    }
    let refusal = |&item: &Item| {
        let used = Mentions::of(program, item).items.into_iter().find(|it| foreign.contains(it))?;
        let ((user, site), (used, _)) = (heading(program, item), heading(program, used));
        let message =
            format!("`{user}` uses the library's `{used}`, which is written with coercions");
        let error = Diagnostic::new(codes::LIBRARY_IN_FC, program.origins.span(site), message);
        Some(error.help("declare it in this text, as `gadtc compile --to fs` does"))
    };
    Err(program.items.iter().filter_map(refusal).collect())
}

fn heading(program: &Program, item: Item) -> (Symbol, Site) {
    match item {
        Item::Data(id) => (program.data[id].name, program.data[id].site),
        Item::Family(id) => (program.families[id].name, program.families[id].site),
        Item::Axiom(id) => (program.axioms[id].name, program.axioms[id].site),
        Item::Definition(id) => (program.definitions[id].name, program.definitions[id].site),
    }
}
