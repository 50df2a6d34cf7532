//! Type families, which the calculus does not have.

use crate::codes;
use gadtc_fc::{Diagnostic, Home, Item, Program};
use gadtc_rewrite::Mentions;

/// Leaves out the families and axioms, or names the first declaration that cannot do without.
pub(crate) fn leave_out(program: &mut Program) -> Result<(), Diagnostic> {
    if let Some(refusal) = program.items.iter().find_map(|&item| family_used_by(program, item)) {
        return Err(refusal);
    }
    program.items.retain(|item| matches!(item, Item::Data(_) | Item::Definition(_)));
    Ok(())
}

fn family_used_by(program: &Program, item: Item) -> Option<Diagnostic> {
    if let Item::Family(_) | Item::Axiom(_) = item {
        return None;
    }
    let family = Mentions::of(program, item).items.into_iter().find_map(|used| match used {
        Item::Family(id) if program.families[id].home == Home::User => Some(&program.families[id]),
        _ => None,
    })?;
    let message = format!(
        "this needs the type family `{}`, and the guarded calculus has no families",
        family.name
    );
    Some(
        Diagnostic::new(codes::NEEDS_FAMILY, program.origins.span(program.site(item)), message)
            .label(program.origins.span(family.site), "the family is declared here")
            .note("its checker takes every type apart, and a family need not be injective")
            .help("`--to fc` takes type families"),
    )
}
