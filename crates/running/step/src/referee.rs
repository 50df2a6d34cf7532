//! Putting one result before the kernel. See Note [Checking a step].

use crate::terms::each_free;
use crate::{Stop, heap::Heap};
use gadtc_annotate::{Unproved, cast_declarations, check_with_casts};
use gadtc_base::OrderedMap;
use gadtc_fc::{
    Binder, Binding, Body, Definition, DefinitionId, Home, Program, Site, Term, TermKind, Type,
    symbol,
};
use gadtc_kernel::Refusal;
use std::{mem, sync::Arc};

/// The kernel checks the user's part of a program and takes the library as checked. This is the
/// program with all that was checked before as its library, and one result as its user's part.
pub struct Referee {
    program: Program,
    result: DefinitionId,
}

impl Referee {
    pub fn new(checked: &Program) -> Self {
        let mut program = checked.clone();
        program.data.iter_mut().for_each(|it| it.home = Home::Library);
        program.families.iter_mut().for_each(|it| it.home = Home::Library);
        program.axioms.iter_mut().for_each(|it| it.home = Home::Library);
        program.definitions.iter_mut().for_each(|it| it.home = Home::Library);
        let (name, home, site) = (symbol!("result"), Home::User, Site::NONE);
        let blank = Definition { name, home, site, ty: Type::UNIT, body: Body::Primitive };
        Self { result: program.definitions.push(blank), program }
    }

    /// Checks `\(older cells). let rec new cells in result`, with `result` at the type `ty`.
    pub fn check(
        &mut self,
        owner: &mut Program,
        heap: &mut Heap,
        result: &Term,
        ty: Type,
    ) -> Result<(), Stop> {
        let new = mem::take(&mut heap.unchecked).into_iter().map(|local| {
            let value = heap.content(local).expect("a new cell is not running").clone();
            Binding { local, ty: heap.types[&local], value }
        });
        let mut term = Term::new(TermKind::LetRec(new.collect(), result.clone()));
        let mut older = OrderedMap::default();
        each_free(&mut term, |local, _, _| {
            older.extend(heap.types.get(&local).map(|&ty| (local, ty)))
        });
        let binders = older.iter().map(|(&local, &ty)| Binder::Value(local, ty)).collect();
        let definition = &mut self.program.definitions[self.result];
        definition.ty = owner.store.arrows(&Vec::from_iter(older.into_values()), ty);
        definition.body = Body::Term(Arc::new(Term::lambda(binders, term)));

        mem::swap(&mut self.program.store, &mut owner.store);
        let outcome = self.refusals();
        mem::swap(&mut self.program.store, &mut owner.store);
        match outcome.map_err(|it| Stop::KindCasts(Box::new(it.diagnostic(owner))))?.first() {
            Some(refusal) => {
                Err(Stop::Refused(refusal.message(|ty| gadtc_text::show_type(owner, ty))))
            }
            None => Ok(()),
        }
    }

    /// What the kernel says of the result, once its types have the casts that they need.
    fn refusals(&mut self) -> Result<Vec<Refusal>, Unproved> {
        if gadtc_kernel::check(&mut self.program, Home::User).is_ok() {
            return Ok(Vec::new());
        }
        cast_declarations(&mut self.program, Home::User)?;
        let outcome = check_with_casts(&mut self.program, &[self.result]);
        self.program.scratch_bodies.remove(&self.result);
        outcome
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::heap::Cell;
    use crate::terms::{cast, marker};
    use gadtc_fc::{Equation, Literal};

    #[test]
    fn a_wrong_result_or_cell_is_refused() {
        let mut program = Program::new();
        let (mut heap, mut referee) = (Heap::new(&mut program), Referee::new(&program));
        let one = Term::new(TermKind::Literal(Literal::Int(1)));
        let unbound =
            program.store.fresh_assumption(None, Equation::nominal(Type::INT, Type::CHAR));
        let unbound = program.store.assumption(unbound);
        let mut passes =
            |heap: &mut Heap, term: &Term, ty| referee.check(&mut program, heap, term, ty).is_ok();

        let cell = heap.allocate(symbol!("x"), Type::INT, Cell::Delayed(one.clone()));
        assert!(passes(&mut heap, &one, Type::INT) && passes(&mut heap, &cell, Type::INT));
        assert!(!passes(&mut heap, &cell, Type::CHAR));
        assert!(!passes(&mut heap, &marker(symbol!("y")), Type::INT));
        assert!(!passes(&mut heap, &cast(one.clone(), unbound), Type::CHAR));
        heap.allocate(symbol!("x"), Type::CHAR, Cell::Delayed(one.clone()));
        assert!(!passes(&mut heap, &one, Type::INT));
    }
}
