//! The rule itself.

use crate::{builds::Build, folds::Fold};
use gadtc_fc::{Argument, DefinitionId, Program, Term, TermKind, Type, TypeNode};
use gadtc_kernel::Typer;

/// The type of something of type `ty` once it has `arguments`, and the type of each value.
pub fn applied(
    program: &mut Program,
    mut ty: Type,
    arguments: &[Argument],
) -> Option<(Type, Vec<Type>)> {
    let (store, mut parameters) = (&mut program.store, Vec::new());
    for argument in arguments {
        ty = match (argument, store[ty]) {
            (Argument::Type(given), TypeNode::Forall(_, _, body)) => {
                store.instantiate(body, &[*given])
            }
            (Argument::Value(_), _) => {
                let (from, to) = store.as_arrow(ty)?;
                parameters.push(from);
                to
            }
            _ => return None,
        };
    }
    Some((ty, parameters))
}

/// A fold with all its arguments.
pub struct FoldCall<'a> {
    pub id: DefinitionId,
    pub fold: &'a Fold,
    pub arguments: &'a [Argument],
}

/// What a build has unfolded to: `generator @T constructors further`.
pub struct Generation<'a> {
    pub build: &'a Build,
    pub generator: &'a Term,
    pub generator_type: Type,
    pub further: &'a [Argument],
}

/// The generator applied to the fold's handlers, if that has the type of the fold's result.
pub fn apply(
    program: &mut Program,
    typer: &mut Typer,
    call: &FoldCall,
    generation: &Generation,
) -> Option<Term> {
    let (wanted, given) = applied(program, program.definitions[call.id].ty, call.arguments)?;
    let values: Vec<&Argument> =
        call.arguments.iter().filter(|argument| matches!(argument, Argument::Value(_))).collect();
    let positions: Vec<usize> =
        generation.build.order.iter().map(|&tag| call.fold.handlers[tag]).collect();
    let TypeNode::Forall(_, kind, _) = program.store[generation.generator_type] else {
        return None;
    };
    let arguments = call.arguments.iter().find_map(|carrier| {
        let Argument::Type(ty) = carrier else { return None };
        let own_kind = typer.kind(program, *ty);
        let handlers = positions.iter().map(|&position| values[position]);
        let arguments: Vec<Argument> =
            [carrier].into_iter().chain(handlers).chain(generation.further).cloned().collect();
        let (result, taken) = program
            .store
            .same(own_kind, kind)
            .then(|| applied(program, generation.generator_type, &arguments))??;
        let fits = positions
            .iter()
            .zip(taken)
            .all(|(&position, taken)| program.store.same(given[position], taken));
        (fits && program.store.same(result, wanted)).then_some(arguments)
    })?;
    Some(Term::new(TermKind::Apply(generation.generator.clone(), arguments)))
}
