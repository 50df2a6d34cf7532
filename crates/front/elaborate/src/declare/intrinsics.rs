//! What the library declares in Haskell, and the compiler gives its meaning.

use crate::declarer::Declarer;
use crate::module::Role;
use gadtc_base::{Symbol, symbol};
use gadtc_fc::{self as fc, ConstructorId, DefinitionId, FamilyForm, FamilyId, Operation};
use gadtc_solver::{BuiltinClass, Ty, TyConId};

impl Declarer<'_, '_> {
    /// The module in hand and `name`, if this is the library.
    fn in_library(&self, name: Symbol) -> Option<(&'static str, &'static str)> {
        (self.module.role == Role::Library).then(|| (self.module.name.as_str(), name.as_str()))
    }

    /// Makes `family` a built-in one, if it is meant to be. `result` is the kind of its result.
    pub(super) fn adopt_family(&mut self, family: FamilyId, result: Ty) {
        let Some(("Gadtc.TypeLits", name)) =
            self.in_library(self.solver.theory.families[family].name)
        else {
            return;
        };
        let form = FamilyForm::Builtin(match name {
            "+" => Operation::Add,
            "-" => Operation::Subtract,
            "*" => Operation::Multiply,
            "^" => Operation::Power,
            "Div" => Operation::Divide,
            "Mod" => Operation::Remainder,
            "Log2" => Operation::Logarithm,
            "<=?" => Operation::AtMost,
            "CmpNat" | "CmpSymbol" => Operation::Compare,
            "AppendSymbol" => Operation::Append,
            _ => return,
        });
        let entities = self.entities.clone();
        let data = self.view().head(result).and_then(|con| self.solver.theory.data_of(con));
        let constructors = data.and_then(|data| entities.data_types.alternatives.get(&data));
        let promoted = constructors
            .into_iter()
            .flatten()
            .filter_map(|id| entities.data_types.constructors[id].promoted);
        let answers = promoted.map(|con| self.types().con(con)).collect();
        self.program.families[family].form = form;
        let known = &mut self.solver.theory.families[family];
        (known.form, known.answers) = (form, answers);
    }

    /// Makes `class` a built-in one, if it is meant to be.
    pub(super) fn adopt_class(&mut self, class: TyConId, dictionary: ConstructorId) {
        let known = |name| self.library_con(name).expect("it is imported");
        let (builtin, role) = match self.in_library(self.solver.theory.cons[class].name) {
            Some(("Gadtc.Coerce", "Coercible")) => {
                (BuiltinClass::Coercible, Some(fc::Role::Representational))
            }
            Some(("Gadtc.Heterogeneous", "~~")) => {
                (BuiltinClass::Heterogeneous, Some(fc::Role::Nominal))
            }
            Some(("Gadtc.TypeLits", "KnownNat" | "KnownSymbol")) => (BuiltinClass::Known, None),
            Some(("Gadtc.Typeable", "Typeable")) => (
                BuiltinClass::Typeable {
                    nat: known(symbol!("KnownNat")),
                    symbol: known(symbol!("KnownSymbol")),
                },
                None,
            ),
            _ => return,
        };
        self.solver.theory.class_mut(class).builtin = Some(builtin);
        let program = &mut *self.program;
        let parameters = program
            .store
            .variables(&program.data[program.constructors[dictionary].data].parameters);
        if let (Some(role), &[.., left, right]) = (role, &parameters[..]) {
            program.constructors[dictionary].equations.push(fc::Equation { left, right, role });
        }
    }

    /// Gives a body to a primitive that Fc can express, though Haskell cannot.
    pub fn define_intrinsic(&mut self, name: Symbol, definition: DefinitionId) {
        match self.in_library(name) {
            Some(("Gadtc.Coerce", "coerce")) => {
                self.entities_mut().library.coerce = Some(definition);
                self.lowering().define_coerce(definition);
            }
            Some(
                ("Gadtc.TypeLits", "provideNat" | "provideSymbol")
                | ("Gadtc.Typeable", "provideRep"),
            ) => self.lowering().define_provider(definition),
            _ => {}
        }
    }
}
