//! The definitions that have been reached, and the cells that make evaluation lazy.

use crate::terms::{children_mut, flatten, take};
use gadtc_base::{Map, Span, Symbol, deep};
use gadtc_eval::primitive::Primitive;
use gadtc_fc::{Body, DefinitionId, Home, Local, Program, Site, Term, TermKind, Type};

/// The numbers of the cells' variables start here, above those of any definition's.
const FIRST_NUMBER: u32 = 1 << 31;

/// A term whose value is worked out at most once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Address {
    Local(Local),
    /// A definition that is not a function.
    Global(DefinitionId),
}

pub enum Cell {
    Delayed(Term),
    /// Its term is on the stack.
    Running,
    /// A value that can be copied without copying work.
    Evaluated(Term),
}

/// What a definition is.
pub enum Code {
    /// An abstraction.
    Function(Term),
    Primitive(Primitive),
    LeftOut,
    /// It has a cell.
    Constant,
}

pub struct Heap {
    pub cells: Map<Address, Cell>,
    pub types: Map<Local, Type>,
    /// The variables of the cells that the kernel has yet to see.
    pub unchecked: Vec<Local>,
    code: Map<DefinitionId, Code>,
    /// Marks each node of the user's code. Those of the library have no site.
    users: Site,
}

impl Heap {
    pub fn new(program: &mut Program) -> Self {
        let (cells, types, unchecked, code) = Default::default();
        Self { cells, types, unchecked, code, users: program.origins.site(Span::NOWHERE) }
    }

    /// The variable of a new cell, which the caller fills.
    pub fn reserve(&mut self, hint: Symbol, ty: Type) -> Local {
        let count = self.types.len() as u32 + 1;
        let is_word = hint.as_str().starts_with(|first: char| first.is_ascii_alphabetic());
        let name = Symbol::new(&format!("{}_{count}", if is_word { hint.as_str() } else { "x" }));
        let local = Local { name, number: FIRST_NUMBER + count };
        self.types.insert(local, ty);
        self.unchecked.push(local);
        local
    }

    pub fn allocate(&mut self, hint: Symbol, ty: Type, cell: Cell) -> Term {
        let local = self.reserve(hint, ty);
        self.cells.insert(Address::Local(local), cell);
        Term::new(TermKind::Local(local))
    }

    pub fn content(&self, local: Local) -> Option<&Term> {
        match self.cells.get(&Address::Local(local))? {
            Cell::Delayed(term) | Cell::Evaluated(term) => Some(term),
            Cell::Running => None,
        }
    }

    /// The abstraction that a variable or a definition that has been reached stands for, and how
    /// many binders it has. Such a name is a value until it has that many arguments.
    pub fn function(&self, name: &TermKind) -> Option<(&Term, usize)> {
        let term = match name {
            TermKind::Local(local) => self.content(*local)?,
            TermKind::Global(id) if let Code::Function(term) = self.code.get(id)? => term,
            _ => return None,
        };
        let TermKind::Lambda(binders, _) = &*term.kind else { return None };
        Some((term, binders.len()))
    }

    /// The body of a definition, with each node marked by who wrote it. Its types lose their casts,
    /// and the referee puts in those that a result needs; see Note [Kind casts come last].
    pub fn body(&self, program: &mut Program, id: DefinitionId) -> Option<Term> {
        let mut body = Term::clone(&*program.body(id)?);
        gadtc_annotate::without_kind_casts(program, &mut body);
        prepare(
            &mut body,
            if program.definitions[id].home == Home::User { self.users } else { Site::NONE },
        );
        Some(body)
    }

    pub fn code(&mut self, program: &mut Program, id: DefinitionId) -> &Code {
        if !self.code.contains_key(&id) {
            let code = match self.body(program, id) {
                None if matches!(program.definitions[id].body, Body::Assumed) => Code::LeftOut,
                None => Code::Primitive(
                    Primitive::named(program.definitions[id].name.as_str())
                        .expect("the library declares only primitives that the evaluator has"),
                ),
                Some(body) if matches!(*body.kind, TermKind::Lambda(..)) => Code::Function(body),
                Some(body) => {
                    self.cells.insert(Address::Global(id), Cell::Delayed(body));
                    Code::Constant
                }
            };
            self.code.insert(id, code);
        }
        &self.code[&id]
    }
}

pub fn author(term: &Term) -> Home {
    if term.site == Site::NONE { Home::Library } else { Home::User }
}

/// Marks every node, joins nested applications and abstractions, and drops empty ones.
fn prepare(term: &mut Term, site: Site) {
    children_mut(term).into_iter().for_each(|child| deep(|| prepare(child, site)));
    match &mut *term.kind {
        TermKind::Lambda(binders, body) => {
            *term = Term::lambda(std::mem::take(binders), take(body))
        }
        TermKind::Apply(function, arguments) if arguments.is_empty() => *term = take(function),
        _ => flatten(term),
    }
    term.site = site;
}
