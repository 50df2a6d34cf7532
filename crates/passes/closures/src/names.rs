//! New declarations and variables, under names that clash with none of the program's.

use gadtc_fc::{
    Binder, Body, Constructor, ConstructorId, Data, DataForm, DataId, Definition, DefinitionId,
    Equation, Field, Home, Item, Local, Program, Set, Site, Strictness, Symbol, TermKind, TyVar,
    Type,
};

/// The program that is being translated, and the names that it has taken.
pub struct Target<'p> {
    pub program: &'p mut Program,
    types: Set<Symbol>,
    /// Constructors and definitions are kept apart from each other too, as they read alike.
    values: Set<Symbol>,
    last_local: u32,
}

fn claim(taken: &mut Set<Symbol>, wish: &str) -> Symbol {
    let (mut name, mut number) = (Symbol::new(wish), 1);
    while !taken.insert(name) {
        number += 1;
        name = Symbol::new(&format!("{wish}.{number}"));
    }
    name
}

impl<'p> Target<'p> {
    pub fn new(program: &'p mut Program) -> Self {
        let (mut types, mut values, mut last_local) = (Set::default(), Set::default(), 0);
        for &item in &program.items {
            match item {
                Item::Data(id) => {
                    let data = &program.data[id];
                    types.insert(data.name);
                    values
                        .extend(data.constructors.iter().map(|&it| program.constructors[it].name));
                }
                Item::Family(id) => _ = types.insert(program.families[id].name),
                Item::Axiom(_) => {}
                Item::Definition(id) => {
                    values.insert(program.definitions[id].name);
                    last_local = last_local.max(greatest_local(program, id));
                }
            }
        }
        Self { program, types, values, last_local }
    }

    pub fn local(&mut self, name: Symbol) -> Local {
        self.last_local += 1;
        Local { name, number: self.last_local }
    }

    /// Variables of kind `Type`.
    pub fn type_variables<const N: usize>(&mut self, names: [&str; N]) -> [TyVar; N] {
        names.map(|name| self.program.store.fresh_type_variable(Symbol::new(name), Type::TYPE))
    }

    /// A data type, so far without constructors.
    pub fn data(&mut self, name: &str, parameters: &[TyVar]) -> DataId {
        self.program.data.push(Data {
            name: claim(&mut self.types, name),
            home: Home::User,
            site: Site::NONE,
            form: DataForm::Data,
            parameters: parameters.to_vec(),
            roles: Default::default(),
            constructors: Vec::new(),
        })
    }

    /// A constructor with lazy fields.
    pub fn constructor(
        &mut self,
        data: DataId,
        name: &str,
        hidden: &[TyVar],
        equations: Vec<Equation>,
        fields: &[Type],
    ) -> ConstructorId {
        self.program.add_constructor(Constructor {
            name: claim(&mut self.values, name),
            site: Site::NONE,
            data,
            tag: 0,
            hidden: hidden.to_vec(),
            equations,
            fields: fields.iter().map(|&ty| Field { ty, strictness: Strictness::Lazy }).collect(),
        })
    }

    pub fn definition(&mut self, name: &str, site: Site, ty: Type, body: Body) -> DefinitionId {
        let name = claim(&mut self.values, name);
        self.program.definitions.push(Definition { name, home: Home::User, site, ty, body })
    }
}

/// The greatest number among the variables that are used, or that a lambda binds. No other binder
/// ever comes between a new variable and its use.
fn greatest_local(program: &Program, definition: DefinitionId) -> u32 {
    let body = program.body(definition);
    let (mut greatest, mut pending) = (0, Vec::from_iter(body.as_deref()));
    while let Some(term) = pending.pop() {
        match &*term.kind {
            TermKind::Local(local) => greatest = greatest.max(local.number),
            TermKind::Lambda(binders, _) => {
                for binder in binders {
                    if let Binder::Value(local, _) = binder {
                        greatest = greatest.max(local.number);
                    }
                }
            }
            _ => {}
        }
        term.each_child(|child| pending.push(child));
    }
    greatest
}
