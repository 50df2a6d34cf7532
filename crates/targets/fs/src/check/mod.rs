//! The checker: the stage rules of the paper's figure 2 in [`stages`], the proof forms of its figure
//! 3 in [`proofs`] and [`primitives`], and the kernel for the rest, which is System F.
//!
//! Note [Fs is checked as Fc]
//! The kernel takes only Fc. So each staged form that passes the rules here is replaced, in a copy of
//! the program, by the [coercion](coercions) that it stands for, and the kernel checks that copy. A
//! form that fails is replaced by an unbound variable at a site of its own. The kernel stops there
//! unless it has met an earlier fault, so the first fault of a definition is the one that is reported.

/// Returns a refusal with a code of [`crate::codes`] and a message.
macro_rules! refuse {
    ($code:ident, $template:literal $(, $piece:expr)* $(,)?) => {{
        let pieces = vec![$($piece.into()),*];
        return Err(gadtc_kernel::refusal(crate::codes::$code, $template, pieces));
    }};
}

mod coercions;
mod primitives;
mod proofs;
mod stages;

use crate::codes;
use gadtc_calculi::Fs;
use gadtc_fc::{
    CoVar, Coercion, Diagnostic, Equation, FamilyId, Home, Item, Local, Map, Program, Set, Site,
    Span, Type,
};
use gadtc_kernel::{Checked, Refusal, Typer};
use gadtc_rewrite::{Mentions, adoptable};
use gadtc_text::{show_pair_type, show_staged_type};

struct Rules<'a> {
    /// The copy in Fc.
    program: &'a mut Program,
    typer: Typer,
    /// The variables that the proofs of this definition bind. Any other belongs to the program.
    own_variables: Set<Local>,
    /// The pairs that a `let` inside the current proof has bound.
    named: Map<CoVar, Coercion>,
    /// Why each form was refused, by the site of what stands in for it.
    refused: Map<Site, Box<Refusal>>,
}

impl Rules<'_> {
    fn same_kind(&mut self, sides: Equation) -> Checked {
        self.typer.one_kind(self.program, sides)
    }

    fn expect_proper(&mut self, ty: Type) -> Checked {
        self.typer.expect_kind(self.program, ty, Type::TYPE)
    }
}

/// Checks the user's part. See Note [Fs is checked as Fc].
pub fn check(Fs(tree): &Fs) -> Result<(), Vec<Diagnostic>> {
    let (definitions, mut tree) = (tree.own_definitions(), tree.clone());
    let body = |id| Some((id, tree.take_body(id)?));
    let bodies: Vec<_> = definitions.into_iter().filter_map(body).collect();
    let Some(mut program) = gadtc_calculi::restrict(tree) else {
        let message = "System Fs has no types or declarations that Fc lacks";
        return Err(vec![Diagnostic::new(codes::FOREIGN_FORM, Span::NOWHERE, message)]);
    };
    let first_projection = program.families.next_idx();
    let (typer, own_variables, named, refused) = Default::default();
    let mut rules = Rules { program: &mut program, typer, own_variables, named, refused };
    for (id, mut body) in bodies {
        rules.own_variables.clear();
        rules.lower(&mut body);
        rules.program.set_body(id, body.convert().expect("every staged form was replaced"));
    }
    let refused = rules.refused;
    check_library_uses(&program, first_projection)?;
    let outcome = gadtc_kernel::check(&mut program, Home::User);
    let explain = |refusal: Refusal| {
        let own = refused
            .get(&refusal.site)
            .filter(|_| refusal.code == gadtc_kernel::codes::OUT_OF_SCOPE);
        let refusal = own.map_or(&refusal, |own| own);
        let message = refusal.message_with(
            |ty| show_staged_type(&program, ty),
            |sides| show_pair_type(&program, sides),
        );
        Diagnostic::new(refusal.code, program.origins.span(refusal.site), message)
    };
    outcome.map_err(|refusals| refusals.into_iter().map(explain).collect())
}

/// The library is in Fc, so only the part of it that is plain System F may be used. The
/// families from `first_projection` on were added by this checker.
fn check_library_uses(
    program: &Program,
    first_projection: FamilyId,
) -> Result<(), Vec<Diagnostic>> {
    let mut foreign = Set::from_iter(adoptable(program, crate::translate::is_beyond_system_f));
    foreign.retain(|&item| !matches!(item, Item::Family(id) if id >= first_projection));
    let refusal = |&item: &Item| {
        let used = Mentions::of(program, item).items.into_iter().find(|it| foreign.contains(it))?;
        let (user, site, used) = (program.name(item), program.site(item), program.name(used));
        let message =
            format!("`{user}` uses the library's `{used}`, which is written with coercions");
        let error = Diagnostic::new(codes::LIBRARY_IN_FC, program.origins.span(site), message);
        Some(error.help("declare it in this text, as `gadtc compile --to fs` does"))
    };
    let errors: Vec<_> = program.items.iter().filter_map(refusal).collect();
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}
