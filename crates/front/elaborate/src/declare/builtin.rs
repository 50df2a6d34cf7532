//! The constructors of `Bool`, lists and tuples, which no source declares.

use super::constructors::{Owner, Uniform};
use crate::declarer::Declarer;
use gadtc_base::Span;
use gadtc_fc::{ConstructorId, builtin};
use gadtc_lower::Field;
use gadtc_resolve::Builtin;
use gadtc_solver::{Ty, TyConId, variable_name};
use gadtc_syntax::ast::{ConstructorStyle, GlobalId};

impl Declarer<'_, '_> {
    /// Declares those that are not there yet, with tuples up to the `widest` that the source has.
    pub fn declare_builtin_constructors(&mut self, widest: usize) {
        let fixed = [
            (Builtin::False, builtin::FALSE, TyConId::BOOL),
            (Builtin::True, builtin::TRUE, TyConId::BOOL),
            (Builtin::Nil, builtin::NIL, TyConId::LIST),
            (Builtin::Cons, builtin::CONS, TyConId::LIST),
        ];
        let tuples =
            (0..=widest.clamp(2, builtin::MAX_TUPLE)).filter(|&size| size != 1).map(|size| {
                (
                    Builtin::tuple_constructor(size),
                    builtin::tuple_constructor(size),
                    TyConId::tuple(size),
                )
            });
        for (id, fc, con) in
            fixed.map(|(name, fc, con)| (name.id(), fc, con)).into_iter().chain(tuples)
        {
            if !self.entities.data_types.constructors.contains_key(&id) {
                self.declare_builtin(id, fc, con);
            }
        }
    }

    fn declare_builtin(&mut self, id: GlobalId, fc: ConstructorId, con: TyConId) {
        let data = self.program.constructors[fc].data;
        let arity = self.program.data[data].parameters.len();
        let parameters: Vec<_> =
            (0..arity).map(|at| self.solver.rigid(variable_name(at), Ty::TYPE)).collect();
        let (head, arguments) = (self.types().con(con), self.types().rigids(&parameters));
        let result = self.types().apply_all(head, &arguments);
        let (fields, style) = match fc {
            builtin::NIL => (Vec::new(), ConstructorStyle::Prefix),
            builtin::CONS => (vec![arguments[0], result], ConstructorStyle::Infix),
            _ => (arguments, ConstructorStyle::Prefix),
        };
        let uniform = Uniform {
            hidden: Vec::new(),
            specified: parameters.clone(),
            context: Vec::new(),
            implied_equations: 0,
            required: Vec::new(),
            fields: fields.into_iter().map(|ty| Field { label: None, ty, strict: false }).collect(),
            written_result: result,
        };
        let owner = Owner {
            data,
            specified: Vec::new(),
            parameters,
            result,
            represented: result,
            instance: None,
            span: Span::NOWHERE,
        };
        self.register_constructor(id, fc, style, &owner, uniform, None);
    }
}
