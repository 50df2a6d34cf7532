//! From checked Fc to F-omega.
//!
//! Note [Terms first, then types]
//! The kernel's `Typer` knows only the program as it was. So the other modules
//! write their new terms with Fc's types in them, guards and promoted constructors
//! included. `types` then rewrites every type, and only after that is any declaration replaced.

mod assumptions;
mod matches;
mod proofs;
mod scott;
mod terms;
mod types;

use crate::codes;
use gadtc_fc::omega::{assumed, isomorphism_names};
use gadtc_fc::{
    Argument, AxiomId, Body, Calculus, CoVar, Constructor, ConstructorId, DataForm, DataId,
    Definition, DefinitionId, Diagnostic, Equation, FamilyForm, Field, Home, Item, Kind, Literal,
    Local, Map, Program, Set, Site, Store, Strictness, Symbol, Term, TermKind, TyVar, Type, symbol,
};
use gadtc_kernel::Typer;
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
    assumptions: Vec<DefinitionId>,
    statements: Map<Type, DefinitionId>,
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
pub fn translate(program: &mut Program) -> Result<(), Diagnostic> {
    gadtc_rewrite::adopt(program, |_, _, mentions| mentions.has_equations);
    let items = program.items.clone();
    let own = program.definitions.iter().filter(|definition| definition.home == Home::User);
    let mut translator = Translator {
        taken_names: own.map(|definition| definition.name).collect(),
        program,
        typer: Typer::default(),
        encodings: Map::default(),
        builders: Map::default(),
        assumptions: Vec::new(),
        statements: Map::default(),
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
    for item in items {
        if let Item::Definition(id) = item {
            translator.definition(id)?;
        }
    }
    let Translator { typer, encodings, assumptions, .. } = translator;
    translated.splice(0..0, assumptions.iter().map(|&id| Item::Definition(id)));
    let constants = replace_declarations(program, typer, &translated, &encodings);
    translated.splice(assumptions.len()..assumptions.len(), constants);
    (program.items, program.calculus) = (translated, Calculus::Fomega);
    Ok(())
}

/// Rewrites the types of `items`, and gives the constants that stand for promoted constructors.
fn replace_declarations(
    program: &mut Program,
    typer: Typer,
    items: &[Item],
    encodings: &Map<DataId, Rc<Encoding>>,
) -> Vec<Item> {
    let mut retyper = Retyper::new(program, typer);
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
    let promoted = retyper.constants();
    for (id, parameters, unfolding) in recursive {
        let (data, encoding) = (&mut program.data[id], &encodings[&id]);
        (data.form, data.parameters) = (DataForm::Newtype, parameters);
        data.constructors = vec![encoding.fold, encoding.unfold];
        program.constructors[encoding.fold].fields[0].ty = unfolding;
    }
    for (id, parameters, result) in constants {
        let family = &mut program.families[id];
        (family.form, family.parameters, family.result) = (FamilyForm::Open, parameters, result);
        family.axioms.clear();
    }
    promoted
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
fn leibniz(store: &mut Store, kind: Kind, Equation { left, right }: Equation) -> Type {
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

    fn leibniz(&mut self, left: Type, right: Type) -> Type {
        let kind = self.kind(left);
        leibniz(self.store(), kind, Equation { left, right })
    }

    fn define(&mut self, stem: &str, site: Site, ty: Type, body: Term) -> DefinitionId {
        let (name, body) = (unused_name(&mut self.taken_names, stem), Body::Term(Arc::new(body)));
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
        let id =
            self.define(stem, Site::NONE, statement, assumed(Term::new(TermKind::Literal(note))));
        self.statements.insert(key, id);
        self.assumptions.push(id);
        id
    }

    /// The `fold` and `unfold` of `data`, which does not list them yet.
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
                fields: vec![Field { ty: Type::UNIT, strictness: Strictness::Lazy }],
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
