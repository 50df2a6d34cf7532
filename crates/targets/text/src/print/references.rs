//! Uses of declarations and variables.

use super::{
    Printer,
    draft::{Handle, Name, Piece},
};
use crate::{
    Version,
    globals::{Global, IN_PROOFS, Namespace, Reach},
    spelling::{LIBRARY_PREFIX, Sort},
    words::Word,
};
use gadtc_calculi::View;
use gadtc_fc::{ConstructorId, Extension, Kind, Map, Store, Symbol, TyVar, Type, TypeNode, symbol};

/// Which of the first 64 arguments of a head are kinds, and so are written after an `@`.
#[derive(Clone, Copy, Default)]
pub struct KindArguments(u64);

impl KindArguments {
    fn from_flags(flags: impl Iterator<Item = bool>) -> Self {
        Self(flags.zip(0..u64::BITS).map(|(flag, position)| u64::from(flag) << position).sum())
    }

    pub fn at(positions: &[usize]) -> Self {
        Self::from_flags((0..).map(|position| positions.contains(&position)))
    }

    /// The parameters that the kind of another, or `result`, mentions.
    pub fn of_parameters(
        store: &Store<impl Extension>,
        parameters: &[TyVar],
        result: Kind,
    ) -> Self {
        let kinds = parameters.iter().map(|&parameter| store[parameter].kind).chain([result]);
        let open: Vec<_> = kinds.filter(|&kind| store.has_variables(kind)).collect();
        let mentioned = store.free_variables(&open);
        Self::from_flags(parameters.iter().map(|parameter| mentioned.contains(parameter)))
    }

    /// The arguments that a `forall` of `kind` takes.
    pub fn of_kind(store: &Store<impl Extension>, mut kind: Kind) -> Self {
        Self::from_flags(std::iter::from_fn(|| {
            let is_kind;
            (is_kind, kind) = match store[kind] {
                TypeNode::Forall(_, _, body) => (true, body),
                _ => (false, store.as_arrow(kind)?.1),
            };
            Some(is_kind)
        }))
    }

    pub fn contains(self, position: usize) -> bool {
        position < u64::BITS as usize && self.0 >> position & 1 == 1
    }
}

enum Spelling {
    /// The name alone, which a variable could capture.
    Bare(Name),
    Marked(String),
    /// In a view, a tick if it needs one, and a name that no variable could capture.
    Prefixed(&'static str, Name),
}

/// How each declaration is referred to from each sort of phrase, once that is worked out.
#[derive(Default)]
pub struct References(Map<(Global, Sort), (Spelling, KindArguments)>);

impl<X: View> Printer<'_, X> {
    /// Writes a use of `global` in a phrase of this sort.
    pub fn global(&mut self, global: Global, sort: Sort) -> KindArguments {
        if let Global::Constructor(id) = global
            && sort != Sort::Term
            && !self.program.constructors[id].equations.is_empty()
        {
            self.version = Version::Two;
        }
        let (spelling, kinds) = match self.references.0.get(&(global, sort)) {
            Some(known) => known,
            None => {
                let reference = (self.spell(global, sort), self.kind_arguments(global));
                self.references.0.entry((global, sort)).or_insert(reference)
            }
        };
        match spelling {
            Spelling::Bare(name) => self.draft.push(Piece::Global(*name)),
            Spelling::Marked(text) => self.draft.literal(|out| out.push_str(text)),
            Spelling::Prefixed(tick, name) => {
                self.draft.text(tick);
                self.draft.push(Piece::Plain(*name));
            }
        }
        *kinds
    }

    fn spell(&mut self, global: Global, sort: Sort) -> Spelling {
        match self.globals.marked(self.program, global, sort) {
            Some(text) if self.reading.is_some() => {
                let (name, tick) =
                    (global.name(self.program), if text.starts_with('\'') { "'" } else { "" });
                let is_hidden = text[tick.len()..].starts_with(LIBRARY_PREFIX);
                let name =
                    if is_hidden { Symbol::new(&format!("{LIBRARY_PREFIX}{name}")) } else { name };
                Spelling::Prefixed(tick, self.names.intern(sort, name))
            }
            Some(text) => Spelling::Marked(text),
            None => Spelling::Bare(self.names.intern(sort, global.name(self.program))),
        }
    }

    pub fn kind_arguments(&self, global: Global) -> KindArguments {
        let (program, store) = (self.program, self.store);
        match global {
            Global::Data(id) => {
                KindArguments::of_parameters(store, &program.data[id].parameters, Type::TYPE)
            }
            Global::Family(id) => {
                let family = &program.families[id];
                KindArguments::of_parameters(store, &family.parameters, family.result)
            }
            Global::Constructor(id) => {
                let constructor = &program.constructors[id];
                let parameters = &program.data[constructor.data].parameters;
                let variables = parameters.iter().chain(&constructor.hidden);
                KindArguments::from_flags(variables.map(|_| true))
            }
            Global::Axiom(_) | Global::Definition(_) => KindArguments::default(),
        }
    }

    /// Writes a name where nothing else could be meant.
    pub fn plain_name(&mut self, sort: Sort, symbol: Symbol) {
        let name = self.names.intern(sort, symbol);
        if self.reading.is_some() {
            return self.draft.push(Piece::Plain(name));
        }
        self.draft.literal(|out| out.push_str(self.names.spelling(name)));
    }

    pub fn pattern_constructor(&mut self, id: ConstructorId) {
        let reach =
            self.globals.reach(self.program, Global::Constructor(id), &[Namespace::Constructor]);
        if reach == Some(Reach::LibraryOnly) {
            self.draft.text(LIBRARY_PREFIX);
        }
        self.plain_name(Sort::Term, self.program.constructors[id].name);
    }

    /// See Note [Words that are not reserved].
    pub fn word(&mut self, word: Word) {
        self.version = Version::Two;
        if self.globals.find(word.name(), Reach::Everywhere, IN_PROOFS).is_some() {
            self.draft.text(LIBRARY_PREFIX);
            self.plain_name(Sort::Proof, word.name());
        } else {
            self.free_name(Sort::Proof, word.name());
        }
    }

    /// Whether `String` is free to stand for `[Char]`.
    pub fn has_string_sugar(&self) -> bool {
        self.globals.find(symbol!("String"), Reach::Everywhere, &[Namespace::Type]).is_none()
    }

    /// Writes a name that the text does not bind, and keeps variables from capturing it.
    pub fn free_name(&mut self, sort: Sort, hint: Symbol) {
        let name = self.names.hinted(sort, hint);
        self.draft.push(Piece::Global(name));
    }

    /// Writes a use of a variable. One that is not in scope, as in a message, goes by its hint.
    pub fn variable(&mut self, handle: Handle) {
        if !self.draft.mention(handle) {
            let hint = match handle {
                Handle::Local(local) => local.name,
                Handle::Type(variable) => {
                    let chosen = self.reading.as_ref().and_then(|it| it.unbound.get(&variable));
                    chosen.copied().unwrap_or(self.store[variable].name)
                }
                Handle::Proof(variable) => self.store[variable].name.unwrap_or(symbol!("c")),
                Handle::Level(_) | Handle::Half(..) => symbol!("_"),
            };
            self.free_name(handle.sort(), hint);
        }
    }
}
