//! The translation of a whole program.

use crate::representation::{Call, Representation};
use crate::terms::{Shared, convert};
use crate::types::{Clash, Translator};
use crate::{build, calls::Calls, names::Target, promoted, saturate::saturate};
use gadtc_fc::{
    Axiom, AxiomId, Binder, Body, Constructor, ConstructorId, DataId, DefinitionId, Diagnostic,
    FamilyId, Home, Item, Kind, Program, Site, Term, TyVar, Type, builtin, symbol,
};
use gadtc_rewrite::{Lacking, Mentions, adopt};

/// A translated declaration. None is put in place until all are ready, because translating asks
/// about the types and kinds of the original program.
enum Change {
    Data(DataId, Vec<TyVar>),
    Constructor(ConstructorId, Constructor),
    Family(FamilyId, Vec<TyVar>, Kind),
    Axiom(AxiomId, Axiom),
    /// One that was left out has no term.
    Definition(DefinitionId, Type, Option<Term>),
}

impl Change {
    fn make(self, program: &mut Program) {
        match self {
            Self::Data(id, parameters) => program.data[id].parameters = parameters,
            Self::Constructor(id, constructor) => program.constructors[id] = constructor,
            Self::Family(id, parameters, result) => {
                let family = &mut program.families[id];
                (family.parameters, family.result) = (parameters, result);
            }
            Self::Axiom(id, axiom) => program.axioms[id] = axiom,
            Self::Definition(id, ty, body) => {
                program.definitions[id].ty = ty;
                body.into_iter().for_each(|body| program.set_body(id, body));
            }
        }
    }
}

/// Whether a library declaration may hold a function. A guard counts among the equations.
fn may_change(_: &Program, item: Item, mentions: &Mentions) -> bool {
    matches!(item, Item::Definition(_))
        || mentions.has_equations
        || mentions.items.contains(&Item::Data(builtin::ARROW))
}

/// Translates a checked program. The user's part comes first, then what the pass
/// declares, and then the library code that the program reaches.
pub fn translate<R: Representation>(
    mut checked: Program,
    mut calls: Calls,
    declare: impl Fn(&mut Target) -> R,
) -> Result<Program, Vec<Diagnostic>> {
    let program = &mut checked;
    let own = program.items.len();
    adopt(program, may_change);
    calls.restore_library(program);
    Lacking { who: "this pass", besides: &[] }
        .refuse_in_program(program, own)
        .map_err(|it| vec![it])?;
    saturate(&mut Target::new(program));
    let sizes = (program.data.len(), program.constructors.len(), program.definitions.len());
    let Err(Clash { types, refusal }) = attempt(program, own, &declare, &[]) else {
        calls.restore_callees(program);
        return Ok(checked);
    };

    // See Note [Kinds keep their arrows].
    program.data.truncate(sizes.0);
    program.constructors.truncate(sizes.1);
    program.definitions.truncate(sizes.2);
    let holds = attempt(program, own, &declare, &types).is_ok();
    if holds && gadtc_kernel::check(program, Home::User).is_ok() {
        calls.restore_callees(program);
        Ok(checked)
    } else {
        Err(vec![*refusal])
    }
}

/// Translates the items, of which the first `own` are the user's, reading each of `kept` as a kind
/// wherever it stands. A clash leaves the items as they were.
fn attempt<R: Representation>(
    program: &mut Program,
    own: usize,
    declare: impl Fn(&mut Target) -> R,
    kept: &[Type],
) -> Result<(), Clash> {
    let mut target = Target::new(program);
    let (twins, kinds) = promoted::declare_twins(&mut target);
    let representation = declare(&mut target);
    let data_types = representation.data_types();
    let (apply, call, binders) = declare_apply(&mut target, data_types[0]);

    let originals = target.program.items.clone();
    let mut translator = Translator::new(target, data_types[0], kinds);
    kept.iter().for_each(|&ty| translator.keep(ty));
    let mut shared = Shared { translator, representation, apply, call, functions: 0 };
    let mut changes = Vec::new();
    let [mut items, library] = [&originals[..own], &originals[own..]].map(|part| {
        let mut items = Vec::new();
        for &item in part {
            items.push(item);
            items.extend(declaration(&mut shared, item, &mut changes));
        }
        items
    });
    let Shared { mut translator, representation, .. } = shared;
    let dispatch = representation.dispatch(&mut translator, call);
    let Translator { target: Target { program, .. }, witness, clash, .. } = translator;
    if let Some(clash) = clash {
        return Err(clash);
    }

    changes.into_iter().for_each(|change| change.make(program));
    program.definitions[apply].body = build::body(Term::lambda(binders, dispatch));
    let witness = witness.map(|constructor| program.constructors[constructor].data);
    items.extend(twins);
    items.extend(data_types.into_iter().chain(witness).map(Item::Data));
    items.push(Item::Definition(apply));
    items.extend(library);
    program.items = items;
    Ok(())
}

/// `apply : forall a b. Function a b -> a -> b`, so far without a body. Gives its binders too.
fn declare_apply(target: &mut Target, functions: DataId) -> (DefinitionId, Call, Vec<Binder>) {
    let variables @ [a, b] = target.type_variables(["a", "b"]);
    let [function, argument] = [symbol!("f"), symbol!("arg")].map(|name| target.local(name));
    let store = &mut target.program.store;
    let [from, to] = variables.map(|variable| store.variable(variable));
    let represented = store.data(functions, &[from, to]);
    let ty = store.arrows(&[represented, from], to);
    let ty = store.forall(&variables, ty);
    let binders = vec![
        Binder::Type(a),
        Binder::Type(b),
        Binder::Value(function, represented),
        Binder::Value(argument, from),
    ];
    let apply = target.definition("apply", Site::NONE, ty, Body::Primitive);
    (apply, Call { from, to, function, argument }, binders)
}

/// Adds the translation of `item` to `changes`, and gives the definitions lifted out of it.
fn declaration<R: Representation>(
    shared: &mut Shared<R>,
    item: Item,
    changes: &mut Vec<Change>,
) -> Vec<Item> {
    let translator = &mut shared.translator;
    match item {
        Item::Data(id) => {
            let data = translator.target.program.data[id].clone();
            changes.push(Change::Data(id, translator.variables(&data.parameters)));
            changes.extend(data.constructors.iter().map(|&id| constructor(translator, id)));
        }
        Item::Family(id) => {
            let family = translator.target.program.families[id].clone();
            let parameters = translator.variables(&family.parameters);
            changes.push(Change::Family(id, parameters, translator.kind(family.result)));
            changes.extend(family.axioms.iter().map(|&id| axiom(translator, id)));
        }
        Item::Axiom(id) => changes.push(axiom(translator, id)),
        Item::Definition(id) => {
            let definition = translator.target.program.definitions[id].clone();
            translator.site = definition.site;
            let ty = translator.ty(definition.ty);
            let body = translator.target.program.body(id);
            let (body, lifted) = body.map(|body| convert(shared, definition.name, &body)).unzip();
            changes.push(Change::Definition(id, ty, body));
            return lifted.unwrap_or_default();
        }
    }
    Vec::new()
}

fn constructor(translator: &mut Translator, id: ConstructorId) -> Change {
    let mut constructor = translator.target.program.constructors[id].clone();
    constructor.hidden = translator.variables(&constructor.hidden);
    constructor.equations.iter_mut().for_each(|it| *it = translator.equation(*it));
    constructor.fields.iter_mut().for_each(|field| field.ty = translator.ty(field.ty));
    Change::Constructor(id, constructor)
}

fn axiom(translator: &mut Translator, id: AxiomId) -> Change {
    let mut axiom = translator.target.program.axioms[id].clone();
    axiom.variables = translator.variables(&axiom.variables);
    axiom.arguments = translator.family_arguments(axiom.family, &axiom.arguments);
    axiom.result = translator.ty(axiom.result);
    Change::Axiom(id, axiom)
}
