//! What one module adds to a store; see Note [Volumes].

use super::{CoVar, CoVarInfo, Store, Tables, TyVar, TyVarInfo};
use crate::{Coercion, CoercionList, Type, TypeList};
use gadtc_base::volume::{Reader, Writer};

macro_rules! stored {
    ($($table:ident: $handle:ty, $add:expr;)*) => {
        impl Store {
            pub(crate) fn save(&self, earlier: &Self, out: &mut Writer) {
                let Tables { $($table,)* facts: _ } = &self.0.own;
                $(let $table = earlier.0.own.$table.len()..$table.len();)*
                $(out.number::<$handle>($table.clone());)*
                let mut tables = [$(out.entries($table, |handle: $handle| &self[handle])),*];
                out.graph(&mut tables);
            }

            pub(crate) fn load(&mut self, from: &mut Reader) {
                while let Some(run) = from.run() {
                    $(if run.is_of::<$handle>() {
                        from.fill::<$handle, _>(run, |entry| $add(&mut *self, entry));
                    })*
                }
            }
        }
    };
}

stored! {
    types: Type, Store::intern;
    type_lists: TypeList, |store: &mut Store, list: Vec<_>| store.intern_types(&list);
    coercions: Coercion, Store::intern_coercion;
    coercion_lists: CoercionList, |store: &mut Store, list: Vec<_>| store.intern_coercions(&list);
    type_variables: TyVar,
        |store: &mut Store, TyVarInfo { name, kind }| store.fresh_type_variable(name, kind);
    coercion_variables: CoVar,
        |store: &mut Store, CoVarInfo { name, equation }| store.fresh_assumption(name, equation);
}
