//! Data constructors that are used as types.

use super::convert::Head;
use crate::codes;
use crate::environment::TypeEntity;
use crate::inference::{Fallible, Inference};
use gadtc_base::Span;
use gadtc_resolve::{Global, Sort};
use gadtc_solver::Ty;
use gadtc_syntax::ast::GlobalId;

impl Inference<'_> {
    pub(super) fn promoted(&mut self, id: GlobalId, span: Span) -> Fallible<(Head, Ty)> {
        let name = self.names[id].text;
        if self.is_of_own_instance(id) {
            let message = format!(
                "`{name}` is of a data instance, so only another module can use it as a type"
            );
            return self.fail(codes::DECLARATION_CYCLE, span, message);
        }
        let (declaring, known) =
            (self.declaring, self.entities.data_types.constructors.get(&id).cloned());
        let Some(constructor) =
            known.filter(|known| declaring.is_none_or(|first| known.data < first))
        else {
            if self.names[id].sort != Sort::Constructor {
                return self.fail(
                    codes::MISPLACED_TYPE,
                    span,
                    format!("`{name}` is not a data constructor, so it cannot be used as a type"),
                );
            }
            return self.not_declared_yet(name, span);
        };
        let Some(con) = constructor.promoted else {
            let message = format!("`{name}` cannot be used as a type, since it has a context");
            return self.fail(codes::MISPLACED_TYPE, span, message);
        };
        let (kind, con) = (
            self.require_plain_kind(self.solver.theory.cons[con].kind, span)?,
            self.types().con(con),
        );
        Ok((
            if constructor.instance.is_some() {
                Head::InInstance(id, con)
            } else {
                Head::Plain(con)
            },
            kind,
        ))
    }

    fn is_of_own_instance(&self, constructor: GlobalId) -> bool {
        let Global { module, parent, .. } = self.names[constructor];
        let owner = parent.and_then(|parent| self.entities.types.get(&parent));
        module == self.module.name
            && matches!(owner, Some(TypeEntity::Con(con)) if self.entities.data_types.families.contains_key(con))
    }

    /// Applies a constructor of a data instance and puts its family's wrapper around it, as for a
    /// value; see Note [Data families]. That changes `kind` to the family's type.
    pub(super) fn wrap_promoted(
        &mut self,
        (id, con): (GlobalId, Ty),
        arguments: &[Ty],
        kind: &mut Ty,
        span: Span,
    ) -> Fallible<Ty> {
        let constructor = self.entities.data_types.constructors[&id].clone();
        if arguments.len() < constructor.variables.0.len() + constructor.fields.len() {
            let message = format!(
                "`{}` is of a data instance, and using it as a type without all its arguments is not supported",
                constructor.name
            );
            return self.fail(codes::INEXPRESSIBLE_KIND, span, message);
        }
        self.solver.has_kind_equations = true;
        *kind = self
            .types()
            .instantiate(constructor.result, &arguments[..constructor.parameters.0.len()]);
        let family = self.view().head(*kind).expect("an instance is of a family");
        let (wrapper, types) =
            (self.entities.data_types.families[&family].promoted_wrapper, self.types());
        let (wrapper, inner) = (types.con(wrapper), types.apply_all(con, arguments));
        Ok(types.apply_all(wrapper, &[&types.spine(*kind).1[..], &[inner]].concat()))
    }
}
