//! From checked Fc to F-omega.
//!
//! Note [Terms first, then types]
//! The kernel's `Typer` knows only the program as it was. So the other modules
//! write their new terms with Fc's types in them, guards and promoted constructors
//! included. `types` then rewrites every type, and only after that is any declaration replaced. Last,
//! `forms` moves the program to the tree of the targets.

mod assumptions;
mod forms;
mod matches;
mod motives;
mod proofs;
mod scott;
mod terms;
mod types;

use crate::codes;
use forms::Functions;
use gadtc_calculi::{Declaration, Fomega, isomorphism_names};
use gadtc_fc::{
    Argument, AxiomId, Body, CoVar, Constructor, ConstructorId, DataForm, DataId, Definition,
    DefinitionId, Diagnostic, Equation, FamilyForm, Home, Item, Kind, Literal, Local, Map, Program,
    Set, Site, Store, Symbol, Term, TermKind, TyVar, Type, symbol,
};
use gadtc_kernel::Typer;
use gadtc_rewrite::{Lacking, adopt};
use scott::Encoding;
use std::{rc::Rc, sync::Arc};
use types::Retyper;

/// How many handlers a program may bind and pass. Each constructor and each match has one for
/// every constructor of its type, so their number can be quadratic in the size of the source.
const MAX_HANDLERS: usize = 1 << 20;
/// The number of the first new variable, which no text is long enough to reach.
const FIRST_LOCAL: u32 = 1 << 31;

struct Translator<'a> {
    program: &'a mut Program,
    typer: Typer,
    encodings: Map<DataId, Rc<Encoding>>,
    /// The function that stands for each encoded constructor.
    builders: Map<ConstructorId, DefinitionId>,
    /// The assumptions in the order of their first use, and each by its statement.
    assumptions: Vec<(DefinitionId, Literal)>,
    statements: Map<Type, DefinitionId>,
    functions: Functions,
    /// Whether each axiom holds for all arguments, once that is worked out.
    unconditional: Map<AxiomId, bool>,
    /// The variable that holds the proof of each equation in scope.
    givens: Map<CoVar, Local>,
    taken_names: Set<Symbol>,
    /// The definition being translated.
    current: Symbol,
    next_local: u32,
    handlers: usize,
}

/// Translates the user's part, with every library declaration that brings it an equation.
/// Definitions keep their handles.
pub fn translate(mut program: Program) -> Result<Fomega, Diagnostic> {
    let own = program.items.len();
    adopt(&mut program, |_, _, mentions| mentions.has_equations);
    Lacking { who: "F-omega", besides: &[] }.refuse_in_program(&mut program, own)?;
    let (items, definitions) = (program.items.clone(), program.own_definitions());
    let own = program.definitions.iter().filter(|definition| definition.home == Home::User);
    let mut translator = Translator {
        taken_names: own.map(|definition| definition.name).collect(),
        program: &mut program,
        typer: Typer::default(),
        encodings: Map::default(),
        builders: Map::default(),
        assumptions: Vec::new(),
        statements: Map::default(),
        functions: Functions::default(),
        unconditional: Map::default(),
        givens: Map::default(),
        current: symbol!("_"),
        next_local: FIRST_LOCAL,
        handlers: 0,
    };
    let mut translated = Vec::new();
    for &item in &items {
        translated.extend((!matches!(item, Item::Axiom(_))).then_some(item));
        if let Item::Data(data) = item {
            translated.extend(translator.encode(data)?.into_iter().map(Item::Definition));
        }
    }
    definitions.into_iter().try_for_each(|id| translator.definition(id))?;
    let Translator { typer, encodings, assumptions, mut functions, .. } = translator;
    let assumed = assumptions.len();
    translated.splice(0..0, assumptions.iter().map(|&(id, _)| Item::Definition(id)));
    let retyper = Retyper::new(&mut program, typer, &mut functions);
    let (promoted, mut declared) = replace_declarations(retyper, &translated, &encodings);
    translated.splice(assumed..assumed, promoted);
    program.items = translated;
    for (id, note) in assumptions {
        declared.insert(Item::Definition(id), Declaration::Assumption { note });
    }
    Ok(forms::finish(program, declared, &functions))
}

/// Rewrites the types of `items`. Gives the constants that stand for promoted constructors, and what
/// each type is now declared as.
fn replace_declarations(
    mut retyper: Retyper,
    items: &[Item],
    encodings: &Map<DataId, Rc<Encoding>>,
) -> (Vec<Item>, Map<Item, Declaration>) {
    let (mut recursive, mut constants) = (Vec::new(), Vec::new());
    for &item in items {
        match item {
            Item::Definition(id) => retyper.definition(id),
            Item::Data(id) => {
                let parameters = retyper.variables(retyper.program.data[id].parameters.clone());
                recursive.push((id, parameters, retyper.ty(encodings[&id].unfolding)));
            }
            Item::Family(id) => {
                let family = retyper.program.families[id].clone();
                constants.push((
                    id,
                    retyper.variables(family.parameters),
                    retyper.ty(family.result),
                ));
            }
            Item::Axiom(_) => {}
        }
    }
    let Retyper { program, constants: promoted, .. } = retyper;
    let mut declared: Map<_, _> = promoted.iter().map(|&it| (it, Declaration::Constant)).collect();
    for (id, parameters, unfolding) in recursive {
        let (data, encoding) = (&mut program.data[id], &encodings[&id]);
        (data.form, data.parameters) = (DataForm::Primitive, parameters);
        data.constructors = vec![encoding.fold, encoding.unfold];
        declared.insert(Item::Data(id), Declaration::Recursive { unfolding });
    }
    for (id, parameters, result) in constants {
        let family = &mut program.families[id];
        (family.form, family.parameters, family.result) = (FamilyForm::Open, parameters, result);
        family.axioms.clear();
        declared.insert(Item::Family(id), Declaration::Constant);
    }
    (promoted, declared)
}

/// The first of `stem`, `stem.no2`, `stem.no3` and so on that is free. It is then taken.
fn unused_name(taken: &mut Set<Symbol>, stem: &str) -> Symbol {
    let (mut name, mut count) = (Symbol::new(stem), 1);
    while !taken.insert(name) {
        count += 1;
        name = Symbol::new(&format!("{stem}.no{count}"));
    }
    name
}

/// `forall f. f left -> f right`, for two types of this kind.
fn leibniz(store: &mut Store, kind: Kind, Equation { left, right, .. }: Equation) -> Type {
    let kind = store.arrow(kind, Type::TYPE);
    let variable = store.fresh_type_variable(symbol!("f"), kind);
    let context = store.variable(variable);
    let [from, to] = [left, right].map(|side| store.apply(context, side));
    let body = store.arrow(from, to);
    store.forall(&[variable], body)
}

fn variable(local: Local) -> Term {
    Term::new(TermKind::Local(local))
}

fn type_arguments(types: &[Type]) -> impl Iterator<Item = Argument> {
    types.iter().copied().map(Argument::Type)
}

impl Translator<'_> {
    fn store(&mut self) -> &mut Store {
        &mut self.program.store
    }

    fn local(&mut self, name: Symbol) -> Local {
        self.next_local += 1;
        Local { name, number: self.next_local }
    }

    fn kind(&mut self, ty: Type) -> Kind {
        self.typer.kind(self.program, ty)
    }

    /// A new variable of the kind that `model` has, and that variable as a type.
    fn variable_like(&mut self, name: Symbol, model: Type) -> (TyVar, Type) {
        let kind = self.kind(model);
        let variable = self.store().fresh_type_variable(name, kind);
        (variable, self.store().variable(variable))
    }

    /// `\variables. body`
    fn function(&mut self, variables: &[TyVar], body: Type) -> Type {
        let forall = self.store().forall(variables, body);
        self.functions.stand_in(&mut self.program.store, variables.len(), forall)
    }

    fn leibniz(&mut self, left: Type, right: Type) -> Type {
        let kind = self.kind(left);
        leibniz(self.store(), kind, Equation::nominal(left, right))
    }

    fn define(&mut self, stem: &str, site: Site, ty: Type, body: Option<Term>) -> DefinitionId {
        let name = unused_name(&mut self.taken_names, stem);
        let body = body.map_or(Body::Primitive, |body| Body::Term(Arc::new(body)));
        self.program.definitions.push(Definition { name, home: Home::User, site, ty, body })
    }

    /// The assumption that makes this closed statement. A new one is named and noted as given.
    fn assumption(&mut self, stem: &str, reason: &str, statement: Type) -> DefinitionId {
        let key = self.program.store.nameless(statement);
        if let Some(&known) = self.statements.get(&key) {
            return known;
        }
        let note = format!("{reason}; first needed by {}", self.current);
        let note = Literal::String(note.chars().map(u32::from).collect());
        let id = self.define(stem, Site::NONE, statement, None);
        self.statements.insert(key, id);
        self.assumptions.push((id, note));
        id
    }

    /// The names of the `fold` and `unfold` of `data`, which does not list them yet.
    fn isomorphism(&mut self, data: DataId) -> [ConstructorId; 2] {
        let (name, site) = (self.program.data[data].name, self.program.data[data].site);
        let names = isomorphism_names(name);
        std::array::from_fn(|tag| {
            self.program.constructors.push(Constructor {
                name: names[tag],
                site,
                data,
                tag: tag as u32,
                hidden: Vec::new(),
                equations: Vec::new(),
                fields: Vec::new(),
            })
        })
    }

    fn count_handlers(&mut self, count: usize, site: Site) -> Result<(), Diagnostic> {
        self.handlers = self.handlers.saturating_add(count);
        if self.handlers <= MAX_HANDLERS {
            return Ok(());
        }
        let message = format!("the Scott encoding would have over {MAX_HANDLERS} cases");
        let note = "each constructor and each match has a case for every constructor of its type";
        Err(Diagnostic::new(codes::TOO_MANY_CASES, self.program.origins.span(site), message)
            .note(note))
    }
}
