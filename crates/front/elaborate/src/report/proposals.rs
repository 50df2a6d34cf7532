//! Signatures that might suit a function which matches on a GADT without one. These are guesses:
//! the driver shows only those that the definition compiles with.

use crate::inference::{Inference, global};
use gadtc_base::{Insertion, Map, OrderedMap, OrderedSet, Span, Symbol};
use gadtc_lower::Constructor;
use gadtc_lower::segment;
use gadtc_solver::{Failure, Given, Namer, ScopeId, Ty};
use gadtc_syntax::ast::{Clause, PatternKind};
use std::sync::Arc;

const MOST_GUESSES: usize = 24;

/// A function whose type was inferred.
pub struct Unsigned {
    pub name: Symbol,
    pub span: Span,
    pub scope: Option<ScopeId>,
    /// Its type before generalisation.
    pub ty: Ty,
    /// For each parameter, a constructor with equations that some clause matches it with.
    pub columns: Vec<Option<Arc<Constructor>>>,
}

/// Every way to take one choice from each list, up to [`MOST_GUESSES`].
fn combinations(choices: &[Vec<Ty>]) -> Vec<Vec<Ty>> {
    choices.iter().fold(vec![Vec::new()], |chosen: Vec<Vec<Ty>>, options| {
        let extended = chosen.iter().flat_map(|earlier| {
            options.iter().map(move |&option| [earlier.as_slice(), &[option]].concat())
        });
        extended.take(MOST_GUESSES).collect()
    })
}

impl Inference<'_> {
    pub fn refining_columns(&mut self, clauses: &[Clause]) -> Vec<Option<Arc<Constructor>>> {
        let column = |position: usize| {
            clauses.iter().find_map(|clause| {
                let (PatternKind::Constructor(name, _) | PatternKind::Record(name, _)) =
                    &*clause.patterns[position].kind
                else {
                    return None;
                };
                self.constructor(global(name)).filter(|known| {
                    self.entities.data_types.synonym(known).is_none()
                        && known
                            .context
                            .first()
                            .is_some_and(|&first| self.view().as_equality(first).is_some())
                })
            })
        };
        (0..clauses.first().map_or(0, |first| first.patterns.len())).map(column).collect()
    }

    /// For each variable that the failures leave undecided, the types that they suggest for it.
    fn suggested_types(
        &mut self,
        function: &Unsigned,
        failures: &[&Failure],
    ) -> OrderedMap<Ty, OrderedSet<Ty>> {
        let (own, mut suggested) =
            (self.view().variables(&[function.ty]), OrderedMap::<Ty, OrderedSet<Ty>>::default());
        for failure in failures {
            let equations: Vec<_> =
                self.enclosing(failure.scope).flat_map(|scope| self.equations_of(scope)).collect();
            let types = self.types();
            let backwards: Map<Ty, Ty> = equations
                .iter()
                .map(|&(left, right)| (types.zonk(right), types.zonk(left)))
                .collect();
            let Some(other) = failure.other else { continue };
            for (variable, ty) in [(failure.subject, other), (other, failure.subject)] {
                let variable = types.resolve(variable);
                if own.contains(&variable) && !backwards.values().any(|&index| index == variable) {
                    let options = [types.replace_anywhere(ty, &backwards), types.zonk(ty)]
                        .into_iter()
                        .chain(equations.iter().map(|&(left, _)| left));
                    let fits = |option: &Ty| {
                        types
                            .variables(&[*option])
                            .iter()
                            .all(|part| own.contains(part) && *part != variable)
                    };
                    suggested
                        .entry(variable)
                        .or_default()
                        .extend(options.filter(fits).map(|option| types.resolve(option)));
                }
            }
        }
        suggested
    }

    /// A recursive call without a signature pins down the indices, and through them other types.
    /// These guesses free the indices again, and try them in the other places.
    fn with_free_indices(&mut self, function: &Unsigned) -> Vec<Ty> {
        let (mut rest, mut places, mut indices) = (function.ty, Vec::new(), Vec::new());
        for column in &function.columns {
            let Some((inferred, result)) = self.view().as_arrow(rest) else { return Vec::new() };
            rest = result;
            places.push(column.as_ref().map_or(Err(inferred), |constructor| {
                let parameters = self.solver.metas_for(&constructor.parameters, &[]);
                indices.extend(
                    parameters.iter().filter(|&&ty| self.solver.theory.kind_of(ty) == Ty::TYPE),
                );
                Ok(self.types().instantiate(constructor.result, &parameters))
            }));
        }
        places.push(Err(rest));
        let choices = places.iter().map(|place| {
            place.map_or_else(
                |inferred| [indices.as_slice(), &[inferred]].concat(),
                |freed| vec![freed],
            )
        });
        let function_type = |parts: Vec<Ty>| {
            parts.split_last().map(|(&result, parameters)| self.types().arrows(parameters, result))
        };
        combinations(&choices.collect::<Vec<_>>()).into_iter().filter_map(function_type).collect()
    }

    /// Signatures to try for `function`, whose body has `failures`.
    pub(super) fn guess_signatures(
        &mut self,
        function: &Unsigned,
        failures: &[&Failure],
    ) -> Vec<Insertion> {
        let parameters = function
            .scope
            .map(|scope| self.solver.scopes[scope].parameters.clone())
            .unwrap_or_default();
        let context = parameters.iter().filter_map(|given| match given {
            Given::Dictionary(dictionary) => Some(self.solver.dictionaries[*dictionary].0),
            Given::Equation(_) => None,
        });
        let context: Vec<Ty> = context.collect();
        let suggested = self.suggested_types(function, failures);
        let choices: Vec<Vec<Ty>> =
            suggested.values().map(|options| options.iter().copied().collect()).collect();
        let mut guesses = Vec::new();
        for chosen in combinations(&choices).into_iter().filter(|chosen| !chosen.is_empty()) {
            let (replacements, types): (Map<Ty, Ty>, _) =
                (suggested.keys().copied().zip(chosen).collect(), self.types());
            let body = types.replace(function.ty, &replacements);
            guesses.push(context.iter().rev().fold(body, |body, &constraint| {
                match types.replace(constraint, &replacements) {
                    constraint if constraint.is_closed() => body,
                    constraint => types.qualify(constraint, body),
                }
            }));
        }
        guesses.extend(self.with_free_indices(function));
        let scope = failures.first().and_then(|failure| failure.scope);
        let write = |&ty: &Ty| {
            let mut namer = Namer::for_signature();
            self.name_variables(&mut namer, scope, &[ty]);
            Some(namer.show(self.solver.theory, ty)).filter(|_| !namer.has_abridged())
        };
        let written: OrderedSet<String> = guesses.iter().filter_map(write).collect();
        let insertion = |ty: String| Insertion {
            before: function.span,
            line: format!("{} :: {ty}", segment(function.name)),
        };
        written.into_iter().take(MOST_GUESSES).map(insertion).collect()
    }
}
