//! Data types, families and definitions, and the walk over a whole program.

use crate::checker::{Checker, Memo};
use crate::refusal::{Checked, Located, Refusal, refuse};
use crate::scope::Scope;
use gadtc_fc::{
    AxiomId, Body, Constructor, ConstructorId, DataForm, DataId, DefinitionId, FamilyForm,
    FamilyId, Home, Map, Program, Set, Site, Strictness, Symbol,
};

/// Checks every declaration of `home`, and gives at most one refusal for each: data types
/// first, then families, axioms and definitions. The user's part takes the library as checked.
///
/// The program is changed only by new types and variables in its store.
pub fn check(program: &mut Program, home: Home) -> Result<(), Vec<Refusal>> {
    Walk::run(program, |walk| {
        declarations(walk, home);
        for id in walk.checker.program.definitions.indices() {
            if walk.checker.program.definitions[id].home == home {
                walk.definition(id);
            }
        }
    })
}

/// The part of [`check`] that is about data types, families and axioms.
pub fn check_declarations(program: &mut Program, home: Home) -> Result<(), Vec<Refusal>> {
    Walk::run(program, |walk| declarations(walk, home))
}

/// The part of [`check`] that is about these definitions.
pub fn check_definitions(program: &mut Program, ids: &[DefinitionId]) -> Result<(), Vec<Refusal>> {
    Walk::run(program, |walk| ids.iter().for_each(|&id| walk.definition(id)))
}

fn declarations(walk: &mut Walk, home: Home) {
    // A constructor has no home of its own, so those that their type does not list are sought
    // in the library too.
    let unlisted = unlisted_constructors(walk.checker.program);
    for id in walk.checker.program.data.indices() {
        let (data, unlisted) = (&walk.checker.program.data[id], unlisted.get(&id).copied());
        if data.home == home || unlisted.is_some() {
            walk.declaration(data.name, data.site, |checker| checker.data(id, unlisted));
        }
    }
    for id in walk.checker.program.families.indices() {
        let family = &walk.checker.program.families[id];
        if family.home == home {
            walk.declaration(family.name, family.site, |checker| checker.family(id));
        }
    }
    let mut refused = Set::<AxiomId>::default();
    for id in walk.checker.program.axioms.indices() {
        let axiom = &walk.checker.program.axioms[id];
        if axiom.home == home
            && !walk.declaration(axiom.name, axiom.site, |checker| checker.axiom(id, &refused))
        {
            refused.insert(id);
        }
    }
}

struct Walk<'a> {
    checker: Checker<'a>,
    refusals: Vec<Refusal>,
}

impl Walk<'_> {
    fn run(program: &mut Program, work: impl FnOnce(&mut Walk)) -> Result<(), Vec<Refusal>> {
        let mut memo = Memo::default();
        let checker = Checker::new(program, &mut memo, Some(Scope::default()));
        let mut walk = Walk { checker, refusals: Vec::new() };
        work(&mut walk);
        if walk.refusals.is_empty() { Ok(()) } else { Err(walk.refusals) }
    }

    fn definition(&mut self, id: DefinitionId) {
        let definition = &self.checker.program.definitions[id];
        self.declaration(definition.name, definition.site, |checker| checker.definition(id));
    }

    /// Runs the rule for one declaration, and says whether it passed.
    fn declaration(
        &mut self,
        name: Symbol,
        site: Site,
        rule: impl FnOnce(&mut Checker) -> Checked,
    ) -> bool {
        let Err(mut refusal) = self.checker.scoped(|checker| rule(checker)).at(site) else {
            return true;
        };
        refusal.declaration = name;
        self.refusals.push(*refusal);
        false
    }
}

/// For each data type, a constructor that claims a place in it that it does not have.
fn unlisted_constructors(program: &Program) -> Map<DataId, ConstructorId> {
    let unlisted = program.constructors.iter_enumerated().filter(|(id, constructor)| {
        program.data[constructor.data].constructors.get(constructor.tag as usize) != Some(id)
    });
    unlisted.map(|(id, constructor)| (constructor.data, id)).collect()
}

impl Checker<'_> {
    /// ```text
    /// ⊢ as   for each K @bs {σs ~ τs} υs:  ⊢ as, bs, σs ~ τs   as, bs ⊢ υs : Type
    /// the roles of the as allow each of their uses
    /// ---------------------------------------------------------------------------
    ///                          ⊢ data T as where Ks
    /// ```
    fn data(&mut self, id: DataId, unlisted: Option<ConstructorId>) -> Checked {
        let data = self.program.data[id].clone();
        let misfiled = data.constructors.iter().zip(0..).find(|&(&constructor, tag)| {
            let constructor = &self.program.constructors[constructor];
            constructor.data != id || constructor.tag != tag
        });
        if let Some(constructor) = unlisted.or(misfiled.map(|(&constructor, _)| constructor)) {
            let name = self.program.constructors[constructor].name;
            refuse!(MISFILED, "{} is out of place among the constructors of {}", name, data.name);
        }
        match (data.form, &data.constructors[..]) {
            (DataForm::Data, _) => {}
            (DataForm::Newtype, &[only]) if is_wrapper(&self.program.constructors[only]) => {}
            (DataForm::Newtype, _) => {
                refuse!(
                    BAD_NEWTYPE,
                    "the newtype {} must be one constructor with one lazy field and nothing else",
                    data.name
                )
            }
            (DataForm::Primitive, []) if data.home == Home::Library => {}
            (DataForm::Primitive, _) => {
                refuse!(
                    BAD_PRIMITIVE,
                    "{} is primitive, so it must be in the library and have no constructor",
                    data.name
                )
            }
        }
        self.bind_types(&data.parameters)?;
        data.constructors.iter().try_for_each(|&constructor| {
            let Constructor { hidden, equations, fields, site, .. } =
                self.program.constructors[constructor].clone();
            self.scoped(|this| {
                this.bind_types(&hidden)?;
                equations.iter().try_for_each(|&equation| this.proper_equation(equation))?;
                fields.iter().try_for_each(|field| this.proper_type(field.ty))
            })
            .at(site)
        })?;
        self.roles(id)
    }

    /// ```text
    /// ⊢ as   as ⊢ κ : Type
    /// --------------------
    ///  ⊢ family F as : κ
    /// ```
    fn family(&mut self, id: FamilyId) -> Checked {
        let family = self.program.families[id].clone();
        let mut seen = Set::default();
        for &listed in &family.axioms {
            let axiom = &self.program.axioms[listed];
            let from_library = family.home == Home::User && axiom.home == Home::Library;
            if axiom.family != id || from_library || !seen.insert(listed) {
                refuse!(
                    MISFILED,
                    "{} is out of place among the axioms of {}",
                    axiom.name,
                    family.name
                );
            }
        }
        if matches!(family.form, FamilyForm::Builtin(_)) && family.home != Home::Library {
            refuse!(BAD_PRIMITIVE, "{} is built in, so it must be in the library", family.name);
        }
        self.bind_types(&family.parameters)?;
        self.proper_type(family.result)
    }

    /// ```text
    /// · ⊢ τ : Type   · ⊢ e : τ       · ⊢ τ : Type
    /// ------------------------      --------------
    ///     ⊢ def f : τ = e           ⊢ assume f : τ
    /// ```
    fn definition(&mut self, id: DefinitionId) -> Checked {
        let definition = &self.program.definitions[id];
        let (name, home, ty) = (definition.name, definition.home, definition.ty);
        let is_assumed = matches!(definition.body, Body::Assumed);
        self.proper_type(ty)?;
        match self.program.body(id) {
            Some(body) => self.expect_type(&body, ty),
            None if is_assumed || home == Home::Library => Ok(()),
            None => refuse!(BAD_PRIMITIVE, "{} has no body: only the library has primitives", name),
        }
    }
}

/// Whether erasure can take a value of this constructor to be its field.
fn is_wrapper(constructor: &Constructor) -> bool {
    matches!(constructor.fields[..], [field] if field.strictness == Strictness::Lazy)
        && constructor.hidden.is_empty()
        && constructor.equations.is_empty()
}
