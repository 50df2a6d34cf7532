//! The translation of a whole program, and the functions that it adds.

use crate::build::{Names, call};
use crate::obstacle::{Attempt, Blame, MOST_FUNCTIONS, Obstacle};
use crate::variance::Variance;
use crate::{check::has_fc_forms, compose::Shape, kinds, scopes::Scopes};
use crate::{survey::survey, types::Guards};
use gadtc_calculi::Existential;
use gadtc_fc::{
    Binder, Body, CoVar, Coercion, ConstructorId, DataId, Definition, DefinitionId, Diagnostic,
    Direction, Equation, Field, Home, Item, Kind, Local, Map, Program, Site, Strictness, Symbol,
    Term, TermKind, TyVar, Type,
};
use gadtc_kernel::Typer;
use gadtc_rewrite::{Feature, Lacking, adopt};
use gadtc_simplify::Simplifier;
use std::collections::VecDeque;

/// Turns checked Fc into System F with existential types. Definitions keep their handles.
pub fn translate(mut checked: Program) -> Result<Existential, Vec<Diagnostic>> {
    let program = &mut checked;
    let own_definitions = program.definitions.len();
    let own = program.items.len();
    adopt(program, |_, _, mentions| has_fc_forms(mentions));
    let lacking =
        Lacking { who: "System F with existential types", besides: &[Feature::LibraryFamilies] };
    lacking.refuse_in_program(program, own).map_err(|error| vec![error])?;
    let plan = survey(program).map_err(|error| vec![error])?;
    remove_families(program);
    kinds::flatten(program, &plan).map_err(|error| vec![error])?;

    let mut translator = Translator::new(program, own_definitions);
    let mut fields = Vec::new();
    for item in translator.program.items.clone() {
        match item {
            Item::Data(id) => fields.extend(translator.data(id)),
            Item::Definition(id) => translator.definition(id),
            Item::Family(_) | Item::Axiom(_) => {}
        }
    }
    let Translator { errors, signatures, helpers, .. } = translator;
    if !errors.is_empty() {
        return Err(errors);
    }
    // Until now, proofs were typed against the declarations of Fc.
    for (id, fields) in fields {
        let constructor = &mut program.constructors[id];
        (constructor.equations, constructor.fields) = (Vec::new(), fields);
    }
    signatures.into_iter().for_each(|(id, ty)| program.definitions[id].ty = ty);
    let mut helpers: Vec<_> = helpers.into_values().collect();
    helpers.sort_by_cached_key(|&id| program.definitions[id].name.to_string());
    program.items.extend(helpers.into_iter().map(Item::Definition));
    Ok(Existential(checked))
}

/// The survey found no use of them. The user's come after the library's.
fn remove_families(program: &mut Program) {
    program.items.retain(|item| matches!(item, Item::Data(_) | Item::Definition(_)));
    program.families.retain(|family| family.home == Home::Library);
    program.axioms.retain(|axiom| axiom.home == Home::Library);
    let kept = program.axioms.next_idx();
    program.families.iter_mut().for_each(|family| family.axioms.retain(|&axiom| axiom < kept));
}

/// What a generated function is for.
#[derive(PartialEq, Eq, Hash)]
pub enum Key {
    Composition(DataId, Vec<Shape>),
    /// Of the argument at this position.
    Decomposition(DataId, usize),
}

/// A generated function, still in Fc.
pub struct Helper {
    pub name: String,
    pub data: DataId,
    pub variables: Vec<TyVar>,
    /// It takes a function for each of these directions.
    pub assumptions: Vec<(CoVar, Vec<Direction>)>,
    /// The types of `parameter` and `body`.
    pub equation: Equation,
    pub parameter: Local,
    pub body: Term,
}

pub struct Translator<'a> {
    pub program: &'a mut Program,
    pub scopes: Scopes,
    pub variance: Variance,
    pub guards: Guards,
    pub types: Map<Type, Type>,
    simplifier: Simplifier,
    typer: Typer,
    library: Map<Symbol, DefinitionId>,
    names: Names,
    helpers: Map<Key, DefinitionId>,
    /// Generated functions that are still to be translated.
    pending: VecDeque<(DefinitionId, Helper, Option<Blame>)>,
    signatures: Vec<(DefinitionId, Type)>,
    culprit: Option<Blame>,
    /// How many functions have been generated for the cast at each place.
    generated: Map<Site, u32>,
    /// Definitions from this index on were adopted from the library.
    own_definitions: usize,
    /// For an adopted definition, a place in the user's own text that leads to it.
    first_uses: Map<DefinitionId, Site>,
    /// That place, while an adopted definition is translated.
    reached_from: Option<Site>,
    errors: Vec<Diagnostic>,
}

impl<'a> Translator<'a> {
    fn new(program: &'a mut Program, own_definitions: usize) -> Self {
        let definitions = || program.definitions.iter_enumerated();
        let in_library = definitions().filter(|(_, it)| it.home == Home::Library);
        Self {
            library: in_library.map(|(id, it)| (it.name, id)).collect(),
            names: Names::new(definitions().map(|(_, it)| it.name)),
            program,
            scopes: Scopes::default(),
            variance: Variance::default(),
            guards: Guards::default(),
            types: Map::default(),
            simplifier: Simplifier::default(),
            typer: Typer::default(),
            helpers: Map::default(),
            pending: VecDeque::new(),
            signatures: Vec::new(),
            culprit: None,
            generated: Map::default(),
            own_definitions,
            first_uses: Map::default(),
            reached_from: None,
            errors: Vec::new(),
        }
    }

    pub fn equation(&mut self, proof: Coercion) -> Equation {
        self.typer.equation(self.program, proof)
    }

    /// The normal form takes apart nothing that was just put together, and has no detours.
    pub fn simplify(&mut self, proof: Coercion) -> Coercion {
        self.simplifier.simplify(self.program, proof)
    }

    pub fn kind(&mut self, ty: Type) -> Kind {
        self.typer.kind(self.program, ty)
    }

    pub fn library(&self, name: Symbol) -> Term {
        Term::new(TermKind::Global(self.library[&name]))
    }

    pub fn blame(&mut self, blame: Blame) {
        self.culprit = Some(Blame { site: self.reached_from.unwrap_or(blame.site), ..blame });
    }

    pub fn note_use(&mut self, used: DefinitionId, site: Option<Site>) {
        if let Some(site) = self.reached_from.or(site)
            && used.index() >= self.own_definitions
        {
            self.first_uses.entry(used).or_insert(site);
        }
    }

    fn report(&mut self, obstacle: Obstacle, site: Site, inside: Option<DataId>) {
        let error = obstacle.explain(self.program, site, self.culprit, inside);
        if self.errors.last().is_none_or(|last| last.primary.span != error.primary.span) {
            self.errors.push(error);
        }
    }

    /// The new fields of each constructor.
    fn data(&mut self, id: DataId) -> Vec<(ConstructorId, Vec<Field>)> {
        let constructors = self.program.data[id].constructors.clone().into_iter();
        let translated: Attempt<_> = constructors.map(|it| Ok((it, self.fields(it)?))).collect();
        translated.unwrap_or_else(|obstacle| {
            self.culprit = None;
            self.report(obstacle, self.program.data[id].site, None);
            Vec::new()
        })
    }

    fn fields(&mut self, id: ConstructorId) -> Attempt<Vec<Field>> {
        let (constructor, mut fields) = (self.program.constructors[id].clone(), Vec::new());
        for equation in constructor.equations {
            let functions = self.function_types(equation)?;
            fields.extend(functions.map(|ty| Field { ty, strictness: Strictness::Lazy }));
        }
        for field in constructor.fields {
            fields.push(Field { ty: self.ty(field.ty)?, ..field });
        }
        Ok(fields)
    }

    fn definition(&mut self, id: DefinitionId) {
        let Definition { ty, site, .. } = self.program.definitions[id];
        (self.culprit, self.reached_from) = (None, self.first_uses.get(&id).copied());
        let Some(mut body) = self.program.take_body(id) else {
            return match self.ty(ty) {
                Ok(ty) => self.signatures.push((id, ty)),
                Err(obstacle) => self.report(obstacle, site, None),
            };
        };
        let outcome = self.define(id, |this| {
            this.term(&mut body, Some(site))?;
            Ok((this.ty(ty)?, body))
        });
        if let Err(obstacle) = outcome {
            self.report(obstacle, site, None);
        }
        while let Some((id, helper, culprit)) = self.pending.pop_front() {
            let data = helper.data;
            self.culprit = culprit;
            if let Err(obstacle) = self.define(id, |this| this.translate_helper(helper)) {
                self.report(obstacle, site, Some(data));
            }
        }
    }

    /// Gives a definition the type and body that `translate` makes in an outermost scope.
    fn define(
        &mut self,
        id: DefinitionId,
        translate: impl FnOnce(&mut Self) -> Attempt<(Type, Term)>,
    ) -> Attempt<()> {
        self.scopes.restart();
        let (ty, mut body) = translate(self)?;
        self.scopes.leave(&mut body);
        self.scopes.inline(&mut body);
        self.signatures.push((id, ty));
        self.program.set_body(id, body);
        Ok(())
    }

    fn translate_helper(&mut self, mut helper: Helper) -> Attempt<(Type, Term)> {
        self.scopes.enter(&helper.variables);
        let mut values = Vec::new();
        for (assumption, directions) in &helper.assumptions {
            values.extend(self.assume(*assumption, directions)?);
        }
        values.push((helper.parameter, self.ty(helper.equation.left)?));
        self.term(&mut helper.body, None)?;
        self.scopes.leave(&mut helper.body);

        let result = self.ty(helper.equation.right)?;
        let ty = self.program.store.arrows(&Vec::from_iter(values.iter().map(|it| it.1)), result);
        let variables = helper.variables.iter().map(|&variable| Binder::Type(variable));
        let binders =
            variables.chain(values.into_iter().map(|(local, ty)| Binder::Value(local, ty)));
        Ok((
            self.program.store.forall(&helper.variables, ty),
            Term::lambda(binders.collect(), helper.body),
        ))
    }

    /// The function for `key`, which `write` is asked for the first time.
    pub fn helper(
        &mut self,
        key: Key,
        write: impl FnOnce(&mut Self) -> Attempt<Helper>,
    ) -> Attempt<DefinitionId> {
        if let Some(&known) = self.helpers.get(&key) {
            return Ok(known);
        }
        let generated =
            self.generated.entry(self.culprit.map_or(Site::NONE, |it| it.site)).or_default();
        *generated += 1;
        if *generated > MOST_FUNCTIONS {
            return Err(Obstacle::TooManyFunctions);
        }
        let helper = write(self)?;
        // `define` fills in the type and the body.
        let id = self.program.definitions.push(Definition {
            name: self.names.fresh(helper.name.clone()),
            home: Home::User,
            site: Site::NONE,
            ty: Type::UNIT,
            body: Body::Primitive,
        });
        self.helpers.insert(key, id);
        self.pending.push_back((id, helper, self.culprit));
        Ok(id)
    }

    pub fn call_helper(
        &mut self,
        id: DefinitionId,
        types: &[Type],
        proofs: &[Coercion],
    ) -> Attempt<Term> {
        let types = types.iter().map(|&ty| self.ty(ty)).collect::<Attempt<Vec<_>>>()?;
        let functions = proofs.iter().map(|&it| self.function(it)).collect::<Attempt<Vec<_>>>()?;
        Ok(call(Term::new(TermKind::Global(id)), &types, functions))
    }
}
