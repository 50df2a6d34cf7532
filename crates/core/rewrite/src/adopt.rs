//! Taking library declarations into the user's part, so that a translation can change them.

use crate::{Copier, Mentions, reached, with_users};
use gadtc_fc::{
    AxiomId, Body, DataForm, FamilyForm, Home, Item, Map, Namespace, Program, Set, Span, Symbol,
    builtin,
};

/// Copies into the user's part each library declaration that the program reaches and for which
/// `must_change` holds, with every reached one that leads to such a declaration, and points the
/// user's part at the copies. What is built in, and a primitive, is never copied.
///
/// The copies follow the user's own items. Each keeps its name, or is qualified with `library` if the user
/// has a declaration of that name. Gives the replacement that was applied.
pub fn adopt(
    program: &mut Program,
    must_change: impl Fn(&Program, Item, &Mentions) -> bool,
) -> Copier {
    let chosen = adoptable(program, must_change);
    let mut copier = Copier::default();
    if chosen.is_empty() {
        return copier;
    }
    let taken = TakenNames::of(program);
    for item in chosen {
        let copy = duplicate(program, item, &taken, &mut copier);
        program.items.push(copy);
    }
    for item in program.items.clone() {
        redirect(program, item, &mut copier);
    }
    copier
}

fn is_copyable(program: &Program, item: Item) -> bool {
    match item {
        Item::Data(id) => {
            let data = &program.data[id];
            data.home == Home::Library
                && data.form != DataForm::Primitive
                && id > builtin::tuple(builtin::MAX_TUPLE)
        }
        Item::Family(id) => {
            let family = &program.families[id];
            family.home == Home::Library
                && id != builtin::ARBITRARY
                && !matches!(family.form, FamilyForm::Builtin(_))
        }
        Item::Axiom(id) => program.axioms[id].home == Home::Library,
        Item::Definition(id) => {
            program.definitions[id].home == Home::Library
                && !matches!(program.definitions[id].body, Body::Primitive)
        }
    }
}

/// The declarations that [`adopt`] would copy. They are in the library's own order, types first,
/// so that using one more changes no other's place.
pub fn adoptable(
    program: &Program,
    must_change: impl Fn(&Program, Item, &Mentions) -> bool,
) -> Vec<Item> {
    let mut reached = reached(program);
    reached.retain(|&item, _| is_copyable(program, item));
    let mut users = Map::<Item, Vec<Item>>::default();
    for (&user, mentions) in &reached {
        mentions.items.iter().for_each(|&used| users.entry(used).or_default().push(user));
    }
    let pending = reached
        .iter()
        .filter(|&(&item, mentions)| must_change(program, item, mentions))
        .map(|(&item, _)| item)
        .collect();
    let mut chosen = Vec::from_iter(with_users(pending, users));
    // Handles go by where a module is stored, and that may change. The order of files does not.
    chosen.sort_by_cached_key(|&item| {
        let form = match item {
            Item::Data(_) => 0,
            Item::Family(_) => 1,
            Item::Axiom(_) => 2,
            Item::Definition(_) => 3,
        };
        let place =
            Some(program.origins.span(program.site(item))).filter(|&at| at != Span::NOWHERE);
        (form, place.map(|place| place.file), item)
    });
    chosen
}

struct TakenNames(Set<(Namespace, Symbol)>);

impl TakenNames {
    fn of(program: &Program) -> Self {
        let types = program
            .data
            .iter()
            .map(|data| (data.home, data.name))
            .chain(program.families.iter().map(|family| (family.home, family.name)));
        let constructors = program
            .constructors
            .iter()
            .map(|constructor| (program.data[constructor.data].home, constructor.name));
        let all = (types.map(|named| (Namespace::Type, named)))
            .chain(constructors.map(|named| (Namespace::Constructor, named)))
            .chain(program.axioms.iter().map(|axiom| (Namespace::Axiom, (axiom.home, axiom.name))))
            .chain(
                program
                    .definitions
                    .iter()
                    .map(|definition| (Namespace::Definition, (definition.home, definition.name))),
            );
        Self(
            all.filter(|(_, (home, _))| *home == Home::User)
                .map(|(namespace, (_, name))| (namespace, name))
                .collect(),
        )
    }

    fn avoid(&self, namespace: Namespace, name: &mut Symbol) {
        let qualifier = if matches!(namespace, Namespace::Type | Namespace::Constructor) {
            "Library"
        } else {
            "library"
        };
        while self.0.contains(&(namespace, *name)) {
            *name = Symbol::new(&format!("{qualifier}.{name}"));
        }
    }
}

/// Adds a copy of `item` that still refers to the originals.
fn duplicate(program: &mut Program, item: Item, taken: &TakenNames, copier: &mut Copier) -> Item {
    match item {
        Item::Data(id) => {
            let mut data = program.data[id].clone();
            let constructors = std::mem::take(&mut data.constructors);
            data.home = Home::User;
            taken.avoid(Namespace::Type, &mut data.name);
            let copy = program.data.push(data);
            for original in constructors {
                let mut constructor = program.constructors[original].clone();
                constructor.data = copy;
                taken.avoid(Namespace::Constructor, &mut constructor.name);
                copier.constructors.insert(original, program.add_constructor(constructor));
            }
            copier.data.insert(id, copy);
            Item::Data(copy)
        }
        Item::Family(id) => {
            let mut family = program.families[id].clone();
            let axioms = std::mem::take(&mut family.axioms);
            family.home = Home::User;
            taken.avoid(Namespace::Type, &mut family.name);
            let copy = program.families.push(family);
            for original in axioms {
                if program.axioms[original].home == Home::User {
                    // The user's own axiom is an item already, and only changes its family.
                    program.families[id].axioms.retain(|&axiom| axiom != original);
                    program.families[copy].axioms.push(original);
                    program.axioms[original].family = copy;
                    continue;
                }
                let mut axiom = program.axioms[original].clone();
                (axiom.family, axiom.home) = (copy, Home::User);
                taken.avoid(Namespace::Axiom, &mut axiom.name);
                copier.axioms.insert(original, program.add_axiom(axiom));
            }
            copier.families.insert(id, copy);
            Item::Family(copy)
        }
        // It mentions its family and its family mentions it, so the family was copied just now.
        Item::Axiom(id) => Item::Axiom(copier.axioms[&id]),
        Item::Definition(id) => {
            let mut definition = program.definitions[id].clone();
            definition.home = Home::User;
            taken.avoid(Namespace::Definition, &mut definition.name);
            let copy = program.definitions.push(definition);
            copier.definitions.insert(id, copy);
            Item::Definition(copy)
        }
    }
}

fn redirect_axiom(program: &mut Program, id: AxiomId, copier: &mut Copier) {
    let mut axiom = program.axioms[id].clone();
    copier.variables(program, &mut axiom.variables);
    axiom
        .arguments
        .iter_mut()
        .chain([&mut axiom.result])
        .for_each(|ty| *ty = copier.ty(program, *ty));
    program.axioms[id] = axiom;
}

fn redirect(program: &mut Program, item: Item, copier: &mut Copier) {
    match item {
        Item::Data(id) => {
            let mut data = program.data[id].clone();
            copier.variables(program, &mut data.parameters);
            for &id in &data.constructors {
                let mut constructor = program.constructors[id].clone();
                copier.variables(program, &mut constructor.hidden);
                constructor
                    .equations
                    .iter_mut()
                    .for_each(|equation| *equation = copier.equation(program, *equation));
                constructor
                    .fields
                    .iter_mut()
                    .for_each(|field| field.ty = copier.ty(program, field.ty));
                program.constructors[id] = constructor;
            }
            program.data[id] = data;
        }
        Item::Family(id) => {
            let mut family = program.families[id].clone();
            copier.variables(program, &mut family.parameters);
            family.result = copier.ty(program, family.result);
            family.axioms.iter().for_each(|&axiom| redirect_axiom(program, axiom, copier));
            program.families[id] = family;
        }
        Item::Axiom(id) => redirect_axiom(program, id, copier),
        Item::Definition(id) => {
            program.definitions[id].ty = copier.ty(program, program.definitions[id].ty);
            let Some(mut body) = program.take_body(id) else { return };
            copier.term(program, &mut body);
            program.set_body(id, body);
        }
    }
}
