//! The functions that map over an argument of some other type: the Prelude's, or derived ones.

use crate::haskell::{Writer, alternative, declare};
use crate::mapping::{Mapping, Obstacle};
use crate::names::{applied, bare, word};
use crate::signature::Signature;
use gadtc_base::{Map, Symbol};
use gadtc_fc::{DataForm, DataId, Home, Kind, TyVar, Type, TypeNode, builtin};

/// The library's types whose `fmap` reaches their last argument.
const FUNCTORS: [&str; 5] = ["Maybe", "Either", "IO", "NonEmpty", "Identity"];

/// The functions that map over a parameter of another data type.
#[derive(Default)]
pub struct Helpers {
    names: Map<(DataId, usize), String>,
    /// The class and its method, for a variable's kind and the position of an argument.
    classes: Map<(Kind, usize), (String, String)>,
    pub definitions: Vec<String>,
}

/// The name of a function that maps over one parameter of `data`: the Prelude's, or a new one.
pub fn mapper(writer: &mut Writer, data: DataId, position: usize) -> Result<String, Obstacle> {
    if let Some(name) = writer.helpers.names.get(&(data, position)) {
        return Ok(name.clone());
    }
    let declaration = writer.program.data[data].clone();
    let is_functor = declaration.home == Home::Library
        && position + 1 == declaration.parameters.len()
        && FUNCTORS.contains(&declaration.name.as_str());
    let standard = if data == builtin::LIST { Some("map") } else { is_functor.then_some("fmap") };
    if let Some(name) = standard.filter(|name| writer.file.has_prelude(&writer.program, name)) {
        return Ok(name.to_owned());
    }

    let signatures = Signature::all(&mut writer.program, writer.file, data);
    let signatures = signatures.map_err(Obstacle::Other)?;
    let parameter = declaration.parameters[position];
    let constrains = |signature: &Signature| {
        let sides = signature.equations.iter().flat_map(|one| [one.left, one.right]);
        let types: Vec<_> = sides.chain(signature.classes.iter().copied()).collect();
        writer.program.store.free_variables(&types).contains(&parameter)
    };
    if declaration.form == DataForm::Primitive || signatures.iter().any(constrains) {
        return Err(Obstacle::Under(bare(declaration.name).into()));
    }
    let name = writer.global(&format!("map{}", word(declaration.name)));
    writer.helpers.names.insert((data, position), name.clone());
    let definition = writer.aside(|writer| {
        let [change, value] = ["change", "value"].map(|stem| writer.locals(stem, 1).remove(0));
        let mut mapping = Mapping::new(TypeNode::Variable(parameter), &change, None, &[]);
        let mut alternatives = Vec::new();
        for signature in &signatures {
            let (names, mapped) = mapping.parts(writer, signature).map_err(|(_, why)| why)?;
            let constructor = writer.name(signature.name);
            alternatives.push(alternative(&applied(&constructor, &names), &constructor, &mapped));
        }
        let head = writer.program.store.data(data, &[]);
        let ty = declare(&name, "", &mapper_type(writer, head, &declaration.parameters, position));
        Ok(format!("{ty}\n{}", writer.cases(&format!("{name} {change}"), &value, &alternatives)))
    })?;
    writer.helpers.definitions.push(definition);
    Ok(name)
}

/// The class that lets one argument of `variable` be mapped over, and its method. Past `Functor`
/// there is no standard one, so it is the file's own or is declared: Johann and Ghani's `HFunctor` is
/// the usual case.
pub fn class(writer: &mut Writer, variable: TyVar, position: usize) -> (String, String) {
    let store = &mut writer.program.store;
    let (kind, mut parameters) = (store[variable].kind, Vec::new());
    let mut rest = kind;
    while let Some((from, to)) = store.as_arrow(rest) {
        let name = if store.as_arrow(from).is_some() { "g" } else { "a" };
        parameters.push(store.fresh_type_variable(Symbol::new(name), from));
        rest = to;
    }
    if parameters.len() == 1 && store.as_arrow(store[parameters[0]].kind).is_none() {
        return ("Functor".into(), "fmap".into());
    }
    if let Some(names) = writer.helpers.classes.get(&(kind, position)) {
        return names.clone();
    }
    writer.needs("RankNTypes");
    if let Some(names) = crate::own::functor_class(writer, kind, position) {
        return names;
    }
    let (class, method) = (writer.global("HFunctor"), writer.global("hfmap"));
    let definition = writer.aside(|writer| {
        let (binder, head) = (writer.binder(variable), writer.program.store.variable(variable));
        let ty = mapper_type(writer, head, &parameters, position).join(" -> ");
        format!("class {class} {binder} where\n  {method} :: {ty}")
    });
    writer.helpers.definitions.push(definition);
    writer.helpers.classes.insert((kind, position), (class.clone(), method.clone()));
    (class, method)
}

/// `(a -> b) -> T a -> T b`. For a parameter of a higher kind, the function is polymorphic.
fn mapper_type(writer: &mut Writer, head: Type, parameters: &[TyVar], at: usize) -> Vec<String> {
    let info = writer.program.store[parameters[at]];
    let image = writer
        .program
        .store
        .fresh_type_variable(Symbol::new(&format!("{}'", info.name)), info.kind);
    let (mut indices, mut kind) = (Vec::new(), info.kind);
    let store = &mut writer.program.store;
    while let Some((from, to)) = store.as_arrow(kind) {
        indices.push(store.fresh_type_variable(Symbol::new("i"), from));
        kind = to;
    }
    let (before, arguments) = (store.variables(parameters), store.variables(&indices));
    let mut after = before.clone();
    after[at] = store.variable(image);
    let [from, to] = [before[at], after[at]].map(|ty| store.apply_all(ty, &arguments));
    let [source, target] = [before, after].map(|arguments| store.apply_all(head, &arguments));
    let change = store.arrow(from, to);
    let change = store.forall(&indices, change);
    let (source, target) = (writer.ty(source), writer.ty(target));
    vec![writer.operand(change), source, target]
}
