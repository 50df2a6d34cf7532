//! From Fc to Fc in which every equation is at a kind that ends in `Type`.
//!
//! Note [Giving indices values]
//! No function can go from `n` to `m` when they have kind `Nat`, or a kind `k`. So promoted kinds
//! become `Type`, and each promoted constructor an ordinary data type, as one would write an
//! index in Haskell 98. A declaration that leads to an equation at a kind variable has its kind
//! variables fixed at `Type`. The untyped program stays the same, so the result is right whenever
//! it is well typed. It is not if, say, `Equal` is used at `Type -> Type`; the kernel decides.
//!
//! The same pass puts a real type for each `Arbitrary`.

mod stand_ins;
mod terms;
mod types;

use crate::{codes, obstacle, survey::Plan};
use gadtc_fc::{
    Argument, Binder, CoVar, Coercion, DataId, DefinitionId, Diagnostic, Home, Item, Local, Map,
    Program, Set, Site, Term, TermKind, TyVar, Type, TypeNode,
};
use stand_ins::StandIns;
use std::{rc::Rc, sync::Arc};

struct Flattener<'a> {
    program: &'a mut Program,
    plan: &'a Plan,
    stand_ins: StandIns,
    /// For a type, which of the type arguments that it takes are kinds.
    kind_arguments: Map<Type, Rc<[bool]>>,
    within: Declaration,
    /// The first declaration with an `Arbitrary` that no type could replace.
    stuck: Option<Site>,
}

/// What holds inside one declaration.
#[derive(Default)]
struct Declaration {
    site: Option<Site>,
    is_fixed: bool,
    /// Its leading kind variables, if it is fixed. Their binders go.
    dropped: Set<TyVar>,
    variables: Map<TyVar, TyVar>,
    assumptions: Map<CoVar, CoVar>,
    types: Map<Type, Type>,
    kinds: Map<Type, Type>,
    proofs: Map<Coercion, Coercion>,
    locals: Map<Local, Type>,
}

/// A change that waits until nothing more is to be read from the old declarations.
type Change = Box<dyn FnOnce(&mut Program)>;

pub fn flatten(program: &mut Program, plan: &Plan) -> Result<(), Diagnostic> {
    if !plan.demote && !plan.has_arbitrary {
        return Ok(());
    }
    let (items, stand_ins) = (program.items.clone(), StandIns::new(program));
    let (kind_arguments, within) = Default::default();
    let mut flattener = Flattener { program, plan, stand_ins, kind_arguments, within, stuck: None };
    let changes: Vec<Change> = items.into_iter().filter_map(|it| flattener.item(it)).collect();
    let stuck = flattener.stuck;
    changes.into_iter().for_each(|change| change(program));

    let refusals = if plan.demote { gadtc_kernel::check(program, Home::User) } else { Ok(()) };
    let Some(site) = refusals.err().map(|refusals| refusals[0].site).or(stuck) else {
        return Ok(());
    };
    let message = "the kinds here cannot be reduced to those whose types have values";
    Err(Diagnostic::new(codes::KIND, program.origins.span(site), message)
        .note(
            "an equation becomes two functions, so promoted kinds, and the kind variables of \
             whatever leads to an equation at one, are read as `Type`; here one has to be another kind",
        )
        .help(obstacle::OTHER_TARGETS))
}

impl Flattener<'_> {
    fn item(&mut self, item: Item) -> Option<Change> {
        self.within = Declaration {
            site: Some(self.program.site(item)),
            is_fixed: self.plan.fixed.contains(&item),
            ..Declaration::default()
        };
        match item {
            Item::Data(id) => Some(self.data(id)),
            Item::Definition(id) => Some(self.definition(id)),
            Item::Family(_) | Item::Axiom(_) => None,
        }
    }

    /// How many leading type arguments `item` loses.
    fn dropped(&self, item: Item, kind_arguments: &[bool]) -> usize {
        let is_fixed = self.plan.fixed.contains(&item);
        kind_arguments.iter().take_while(|&&is_kind| is_kind && is_fixed).count()
    }

    fn data(&mut self, id: DataId) -> Change {
        let mut data = self.program.data[id].clone();
        let dropped =
            self.dropped(Item::Data(id), &crate::types::kind_parameters(self.program, id));
        self.within.dropped.extend(data.parameters.drain(..dropped));
        self.variables(&mut data.parameters);
        let mut constructors = Vec::new();
        for &id in &data.constructors {
            let mut constructor = self.program.constructors[id].clone();
            self.variables(&mut constructor.hidden);
            constructor.equations.iter_mut().for_each(|it| *it = self.equation(*it));
            constructor.fields.iter_mut().for_each(|field| field.ty = self.ty(field.ty));
            constructors.push((id, constructor));
        }
        Box::new(move |program| {
            program.data[id] = data;
            constructors.into_iter().for_each(|(id, new)| program.constructors[id] = new);
        })
    }

    /// How many leading type arguments a definition loses.
    fn dropped_by_definition(&mut self, id: DefinitionId) -> usize {
        let mut ty = self.program.definitions[id].ty;
        let kind_arguments = self.kind_arguments(ty);
        let mut leading = 0;
        while let TypeNode::Forall(_, _, body) = self.program.store[ty] {
            (ty, leading) = (body, leading + 1);
        }
        self.dropped(Item::Definition(id), &kind_arguments[..leading])
    }

    fn definition(&mut self, id: DefinitionId) -> Change {
        let mut body = self.program.body(id).map(Arc::unwrap_or_clone);
        let mut ty = self.program.definitions[id].ty;
        for _ in 0..self.dropped_by_definition(id) {
            if let TypeNode::Forall(_, _, rest) = self.program.store[ty] {
                ty = self.program.store.instantiate(rest, &[Type::TYPE]);
            }
            body = body.map(|body| self.at_type(body));
        }
        let ty = self.ty(ty);
        body.iter_mut().for_each(|body| self.term(body));
        Box::new(move |program| {
            program.definitions[id].ty = ty;
            body.into_iter().for_each(|body| program.set_body(id, body));
        })
    }

    /// `term @Type`, reduced if it can be.
    fn at_type(&mut self, term: Term) -> Term {
        match term.kind.into_inner() {
            TermKind::Lambda(mut binders, body) if matches!(binders[..], [Binder::Type(_), ..]) => {
                if let Binder::Type(variable) = binders.remove(0) {
                    self.within.dropped.insert(variable);
                }
                Term::lambda(binders, body)
            }
            other => Term::at(term.site, other).apply([Argument::Type(Type::TYPE)]),
        }
    }
}
