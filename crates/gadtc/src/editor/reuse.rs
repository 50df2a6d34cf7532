//! Which bodies need no second check when the document has been read anew.
//!
//! Note [What an edit can affect]
//! The module is cut into parts: each declaration, each signature and each method. A part needs the
//! parts that declare the names in it, and of a function with a signature it needs only that. Some
//! parts, such as instances, are needed by all without being named. A part has changed if its text
//! has, if a name in it means something else or has been lost to an error, or if a part that it needs
//! has changed. A body that passed without a word, in a part that has not changed, would pass again.

use super::own_file;
use super::world::{Finding, Unit};
use gadtc_base::{Map, Set, Span, Symbol};
use gadtc_elaborate::Environment;
use gadtc_resolve::{Meaning, Names, Reference};
use gadtc_syntax::ast::{
    Binding, BindingKind, Bindings, ExpressionKind, Extension, GlobalId, InstanceBody, Module,
    Target, TypeBody, TypeKind,
};
use std::hash::{DefaultHasher, Hash, Hasher};

/// A hash of all that a part is by itself.
type Identity = u64;

/// The document as it was parsed.
#[derive(Clone, Copy)]
pub struct Parsed<'a> {
    pub module: &'a Module,
    pub text: &'a str,
    pub references: &'a [Reference],
    pub names: &'a Names,
}

struct Part {
    span: Span,
    /// The class or instance of a method.
    owner: Option<Span>,
    /// Whether every other part needs it.
    is_ambient: bool,
    hasher: DefaultHasher,
}

/// The parts of one world's document.
pub struct Digest {
    /// What the bodies of imported modules can depend on, in this document.
    header: Identity,
    ambient: Identity,
    parts: Vec<Part>,
    /// For each part, the positions of those that need it.
    users: Vec<Vec<usize>>,
}

/// What is kept of a world when its document is read anew.
pub struct Memory {
    header: Identity,
    ambient: Identity,
    identities: Set<Identity>,
    /// The bodies that passed without a word, by their parts and names, and whether each mixes kinds.
    passed: Map<(Identity, Symbol), bool>,
}

fn hash(value: impl Hash) -> Identity {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn is_left_out(binding: &Binding) -> bool {
    let BindingKind::Function(_, clauses) = &binding.kind else { return false };
    *clauses[0].right.alternatives[0].body.kind == ExpressionKind::LeftOut
}

/// The parts in order, each with its own text hashed.
fn cut(Parsed { module, text, .. }: Parsed) -> Vec<Part> {
    let (all, mut parts) = (&module.declarations, Vec::new());
    // What the layout of a declaration means depends on the column at which it starts.
    let with_margin = |span: Span| {
        let start = span.start as usize;
        &text[text[..start].rfind('\n').map_or(0, |end| end + 1)..span.end as usize]
    };
    let part = |span, owner, is_ambient, content: Identity| {
        let mut hasher = DefaultHasher::new();
        content.hash(&mut hasher);
        Part { span, owner, is_ambient, hasher }
    };
    let plain = |span, is_ambient| part(span, None, is_ambient, hash(with_margin(span)));
    let body = |binding: &Binding, owner| {
        let is_synonym = matches!(binding.kind, BindingKind::Synonym(_));
        part(
            binding.span,
            owner,
            is_synonym,
            hash((with_margin(binding.span), is_left_out(binding))),
        )
    };
    let with_methods = |span: Span, is_ambient, methods: &Bindings| {
        let (mut outside, mut start) = (Vec::new(), span.start as usize);
        let mut bindings: Vec<_> = methods.bindings.iter().collect();
        bindings.sort_by_key(|binding| binding.span);
        for binding in &bindings {
            let name = if let BindingKind::Function(name, _) = binding.kind {
                name.text.as_str()
            } else {
                ""
            };
            outside
                .extend([text.get(start..binding.span.start as usize).unwrap_or_default(), name]);
            start = binding.span.end as usize;
        }
        outside.push(text.get(start..span.end as usize).unwrap_or_default());
        // Two methods of different instances may read alike.
        let content = hash(outside);
        let methods = bindings.into_iter().map(|binding| {
            let mut method = body(binding, Some(span));
            content.hash(&mut method.hasher);
            method
        });
        methods.chain([part(span, None, is_ambient, content)]).collect::<Vec<_>>()
    };
    for declaration in all.types.iter().filter(|it| !it.span.range().is_empty()) {
        parts.extend(declaration.roles.iter().map(|roles| plain(roles.span, true)));
        match &declaration.body {
            TypeBody::Class(class) => {
                parts.extend(with_methods(declaration.span, false, &class.methods))
            }
            // A derived instance of a class with more parameters may decide a type that nothing names.
            TypeBody::Data(data) => parts.push(plain(
                declaration.span,
                data.deriving.iter().any(|it| !matches!(*it.class.kind, TypeKind::Constructor(_))),
            )),
            _ => parts.push(plain(declaration.span, false)),
        }
    }
    for instance in &all.instances {
        match &instance.body {
            InstanceBody::Written { methods, .. } => {
                parts.extend(with_methods(instance.span, true, methods))
            }
            InstanceBody::Derived(_) => parts.push(plain(instance.span, true)),
        }
    }
    for binding in &all.values.bindings {
        parts.push(body(binding, None));
        if let BindingKind::Synonym(synonym) = &binding.kind {
            parts.extend(synonym.signature.iter().map(|it| plain(it.span, true)));
        }
    }
    parts.extend(all.values.signatures.iter().map(|it| plain(it.span, false)));
    let ambient = (all.kind_signatures.iter().map(|it| it.span))
        .chain(all.equations.iter().map(|it| it.span))
        .chain(all.data_instances.iter().map(|it| it.span))
        .chain(all.defaults.iter().map(|it| it.span))
        .chain(all.complete.iter().map(|it| it.span));
    parts.extend(ambient.map(|span| plain(span, true)));
    parts.sort_by_key(|part| (part.span.start, std::cmp::Reverse(part.span.end)));
    // One piece of source may stand for several declarations, as `f, g :: t` does.
    parts.dedup_by(|inner, outer| {
        let is_merged = inner.owner.is_none() && outer.span.contains(inner.span);
        outer.is_ambient |= is_merged && inner.is_ambient;
        is_merged
    });
    parts
}

/// The position of the smallest part around `span`.
fn locate(parts: &[Part], span: Span) -> Option<usize> {
    let at = parts.partition_point(|part| part.span.start <= span.start).checked_sub(1)?;
    match parts[at].owner {
        _ if parts[at].span.contains(span) => Some(at),
        Some(owner) if owner.contains(span) => {
            Some(parts.partition_point(|it| it.span.start < owner.start))
        }
        _ => None,
    }
}

impl Digest {
    /// There is none for a preprocessed file, whose text does not tell what it means.
    pub fn of(parsed: Parsed, environment: &Environment, units: &[Unit]) -> Option<Self> {
        let Parsed { module, text, references, names } = parsed;
        if module.extensions.has(Extension::Cpp) {
            return None;
        }
        let mut parts = cut(parsed);
        let signatures = module.declarations.values.signatures.iter();
        let signatures: Map<Target, Span> =
            signatures.map(|it| (it.name.target, it.span)).collect();
        let waiting: Set<Span> =
            units.iter().filter(|it| it.body.is_some()).map(|it| it.span).collect();
        let mut meanings = Map::<GlobalId, (Identity, [Option<usize>; 2])>::default();
        let mut users = vec![Vec::new(); parts.len()];
        for &Reference { span, meaning } in references {
            let (Meaning::Global(id), Some(user)) = (meaning, locate(&parts, span)) else {
                continue;
            };
            let (identity, needed) = *meanings.entry(id).or_insert_with(|| {
                let global = &names[id];
                let signature =
                    signatures.get(&Target::Global(id)).and_then(|&it| locate(&parts, it));
                let declaration = locate(&parts, global.span)
                    .filter(|&at| signature.is_none() || !waiting.contains(&parts[at].span));
                let needed = [signature, declaration];
                let fixity = global.fixity.map(|it| (it.associativity as u8, it.precedence));
                let state = (environment.has_declared(id), fixity, needed.map(|it| it.is_some()));
                (
                    hash((global.module.as_str(), global.text.as_str(), global.sort as u8, state)),
                    needed,
                )
            });
            identity.hash(&mut parts[user].hasher);
            needed.into_iter().flatten().for_each(|at| users[at].push(user));
        }
        for (at, part) in parts.iter().enumerate() {
            part.owner
                .and_then(|owner| locate(&parts, owner))
                .inspect(|&owner| users[owner].push(at));
        }
        let imports: Vec<_> = module.imports.iter().map(|it| &text[it.span.range()]).collect();
        let header = hash((imports, module.name().as_str(), format!("{:?}", module.extensions)));
        // The kind of an abstract type comes from all its uses.
        let abstracts = module.declarations.types.iter().filter(|it| it.span.range().is_empty());
        let abstracts = abstracts.map(|it| {
            let kinds: Vec<_> = it.head.parameters.iter().map(|it| it.kind.is_some()).collect();
            hash((it.head.name.text.as_str(), kinds, matches!(it.body, TypeBody::Class(_))))
        });
        let ambient = parts.iter().filter(|it| it.is_ambient).map(|it| it.hasher.finish());
        let ambient = hash((header, ambient.chain(abstracts).collect::<Vec<_>>()));
        Some(Self { header, ambient, parts, users })
    }

    /// The identity of a unit's part, and its position if that is in the document.
    fn part_of(&self, unit: &Unit) -> Option<(Identity, Option<usize>)> {
        if unit.span.file != own_file() {
            return Some((hash(unit.span), None));
        }
        locate(&self.parts, unit.span).map(|at| (self.parts[at].hasher.finish(), Some(at)))
    }

    /// `is_as_parsed` tells the units that no patch has replaced.
    pub fn remember(&self, units: &[Unit], is_as_parsed: impl Fn(&Unit) -> bool) -> Memory {
        let passed =
            units.iter().filter(|it| it.body.is_some() && is_as_parsed(it)).filter_map(|unit| {
                let finding = unit
                    .finding
                    .as_ref()
                    .filter(|it| it.is_translated && it.diagnostics.is_empty())?;
                Some(((self.part_of(unit)?.0, unit.name), finding.mixes_kinds))
            });
        Memory {
            header: self.header,
            ambient: self.ambient,
            identities: self.parts.iter().map(|part| part.hasher.finish()).collect(),
            passed: passed.collect(),
        }
    }

    /// Gives a finding to each unit that would pass again.
    pub fn recall(
        &self,
        memory: &Memory,
        units: &mut [Unit],
        is_as_parsed: impl Fn(&Unit) -> bool,
    ) {
        let is_new = |&at: &usize| !memory.identities.contains(&self.parts[at].hasher.finish());
        let mut pending: Vec<_> = (0..self.parts.len()).filter(is_new).collect();
        let mut changed = Set::from_iter(pending.iter().copied());
        while let Some(at) = pending.pop() {
            pending.extend(self.users[at].iter().filter(|&&user| changed.insert(user)));
        }
        let is_ambient_same =
            self.ambient == memory.ambient && !changed.iter().any(|&at| self.parts[at].is_ambient);
        for unit in units.iter_mut().filter(|it| it.body.is_some() && is_as_parsed(it)) {
            let same = self.part_of(unit).filter(|(_, position)| match position {
                Some(at) => is_ambient_same && !changed.contains(at),
                None => self.header == memory.header,
            });
            let passed = same.and_then(|(identity, _)| memory.passed.get(&(identity, unit.name)));
            unit.finding = passed.map(|&mixes_kinds| Finding {
                is_translated: true,
                mixes_kinds,
                ..Finding::default()
            });
        }
    }
}
