//! The rule itself.

use crate::{builds::Build, folds::Fold, shape, strictness, unfold::Numbers};
use gadtc_fc::{
    Argument, DefinitionId, Program, Store, Term, TermKind, TyVar, Type, TypeNode, symbol,
};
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

impl FoldCall<'_> {
    /// The handler for the constructor with this tag.
    pub fn handler(&self, tag: usize) -> &Term {
        let handler = shape::values(self.arguments).nth(self.fold.handlers[tag]);
        handler.expect("the call has all its arguments")
    }
}

/// What a build has unfolded to: `generator @T constructors further`.
pub struct Generation<'a> {
    pub build: &'a Build,
    pub generator: &'a Term,
    pub generator_type: Type,
    pub further: &'a [Argument],
}

/// The generator applied to the fold's handlers, if the two agree on what is abstract.
pub fn apply(
    program: &mut Program,
    (typer, numbers): (&mut Typer, &mut Numbers),
    call: &FoldCall,
    generation: &Generation,
) -> Option<Term> {
    let TypeNode::Forall(_, kind, _) = program.store[generation.generator_type] else {
        return None;
    };
    let unknown = program.store.fresh_type_variable(symbol!("r"), kind);
    let handlers = generation.build.order.iter().map(|&tag| call.handler(tag).clone());
    let mut arguments = vec![Argument::Type(program.store.variable(unknown))];
    arguments.extend(handlers.map(Argument::Value).chain(generation.further.iter().cloned()));
    let generated = applied(program, generation.generator_type, &arguments)?;
    let (_, carrier) = call.arguments.iter().enumerate().find(|&(position, argument)| {
        let Argument::Type(ty) = *argument else { return false };
        let own_kind = typer.kind(program, ty);
        program.store.same(own_kind, kind) && {
            let mut abstracted = call.arguments.to_vec();
            abstracted[position] = arguments[0].clone();
            let folded = applied(program, program.definitions[call.id].ty, &abstracted);
            let positions = generation.build.order.iter().map(|&tag| call.fold.handlers[tag]);
            folded.is_some_and(|folded| {
                agree(&program.store, unknown, &generated, &folded, positions)
            })
        }
    })?;
    arguments[0] = carrier.clone();
    let types = applied(program, generation.generator_type, &arguments)?.1;
    for ((argument, &tag), ty) in arguments[1..].iter_mut().zip(&generation.build.order).zip(types)
    {
        let constructor =
            program.constructors[program.data[call.fold.data].constructors[tag]].clone();
        let handler = call.handler(tag).clone();
        *argument = Argument::Value(strictness::like_constructor(
            program,
            numbers,
            &constructor,
            handler,
            ty,
        )?);
    }
    Some(Term::new(TermKind::Apply(generation.generator.clone(), arguments)))
}

/// Note [The carrier is abstract]
/// The rule holds only if the generator gets every value of the `carrier` from the constructors,
/// and must treat as abstract all that the fold recurs on. With the carrier known, the types of a
/// fold from lists to lists fit generators that do neither:
///
/// ```text
/// forall r. (Int -> r -> r) -> r -> r -> r       -- takes a list that is already built
/// forall r. (Int -> List -> r) -> r -> r         -- supplies the tail itself
/// ```
///
/// So the result and parameters of the two are compared with a new variable for the carrier.
/// `positions` says which parameter of the fold each of the generator's first ones is.
fn agree(
    store: &Store,
    carrier: TyVar,
    (result, taken): &(Type, Vec<Type>),
    (wanted, given): &(Type, Vec<Type>),
    positions: impl ExactSizeIterator<Item = usize>,
) -> bool {
    let (head, indices) = store.spine(*result);
    let concrete = [&indices, &taken[positions.len()..], &given[given.len() - 1..]].concat();
    store[head] == TypeNode::Variable(carrier)
        && store.same(*result, *wanted)
        && positions.zip(taken).all(|(position, &taken)| store.same(given[position], taken))
        && !store.free_variables(&concrete).contains(&carrier)
}
