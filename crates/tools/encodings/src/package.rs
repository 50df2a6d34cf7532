//! The initial algebra package of Johann and Ghani's "Foundations for Structured Programming with
//! GADTs", sections 5 to 7.

use crate::Outcome;
use crate::haskell::{WIDTH, Writer, alternative, declare};
use crate::mapping::{Mapping, replace};
use crate::names::{self, applied, bare, word};
use crate::signature::{Signature, fixed_parameters, select};
use gadtc_fc::{DataId, TyVar, TypeNode};

/// The type of the function that stands for a constructor: the constructor's own, with `carrier`
/// for the data type. `mask` marks the parameters that are indices.
fn handler(
    writer: &mut Writer,
    data: DataId,
    signature: &Signature,
    carrier: TyVar,
    mask: &[bool],
) -> String {
    let store = &mut writer.program.store;
    let fields: Vec<_> = signature.fields.iter().map(|field| field.ty).collect();
    let result = store.data(data, &signature.result);
    let ty = store.arrows(&fields, result);
    let ty = replace(store, ty, data, carrier, mask);
    writer.scoped(|writer| {
        let prefix = writer.forall(&signature.variables)
            + &writer.context(&signature.equations, &signature.classes);
        if prefix.is_empty() { writer.operand(ty) } else { format!("({prefix}{})", writer.ty(ty)) }
    })
}

/// `opening a -> b`, with the arrows beneath each other at `margin` if one line is too short.
fn chain(opening: &str, parts: &[String], margin: usize) -> String {
    let line = format!("{opening} {}", parts.join(" -> "));
    if margin + line.len() <= WIDTH {
        return line;
    }
    let margin = " ".repeat(margin);
    format!("{opening}\n{margin}   {}", parts.join(&format!("\n{margin}-> ")))
}

pub fn declarations(writer: &mut Writer, data: DataId) -> Outcome<Vec<String>> {
    writer.needs("RankNTypes");
    let signatures = Signature::all(&mut writer.program, writer.file, data)?;
    if signatures.iter().any(|one| !one.equations.is_empty() || !one.variables.is_empty()) {
        writer.needs("GADTs");
    }
    let uniform = fixed_parameters(&writer.program, data, &signatures);
    let (name, written) = (writer.program.data[data].name, writer.parameters(data));
    let parameters = writer.program.data[data].parameters.clone();
    // `build` takes the type itself, partly applied, as the carrier. So whatever follows an index
    // must be one too.
    let leading = written.iter().take_while(|&parameter| uniform.contains(parameter)).count();
    let mut fixed = uniform.clone();
    fixed.retain(|parameter| !written[leading..].contains(parameter));
    let mask: Vec<_> =
        parameters.iter().map(|one| written.contains(one) && !fixed.contains(one)).collect();
    let indices = select(&parameters, &mask);

    let [church, fold, build, to, from] = ["Church", "fold", "build", "toChurch", "fromChurch"]
        .map(|prefix| writer.global(&format!("{prefix}{}", word(name))));
    let handlers: Vec<_> =
        signatures.iter().map(|one| writer.parameter(&names::variable(one.name))).collect();
    let [value, make] = [&names::variable(name), "make"].map(|wanted| writer.parameter(wanted));
    let folding = applied(&fold, &handlers);

    // A handler may rebind the name of an index, but not that of anything else.
    fixed.iter().for_each(|&parameter| drop(writer.variable(parameter)));
    let carrier = {
        let is_free = |&name: &&str| {
            fixed.iter().all(|&parameter| writer.program.store[parameter].name.as_str() != name)
        };
        let names = if indices.is_empty() { ["r", "z"] } else { ["f", "g"] };
        writer.invent(names.into_iter().find(is_free).unwrap_or(names[0]))
    };
    let carrier_name = writer.variable(carrier);
    let mut mapping = Mapping::new(TypeNode::Data(data), &folding, None, &uniform);
    let (mut algebra, mut alternatives, mut constructors) = (Vec::new(), Vec::new(), Vec::new());
    for (signature, handler_name) in signatures.iter().zip(&handlers) {
        let (names, folded) = mapping.fields(writer, data, signature)?;
        let constructor = writer.name(signature.name);
        alternatives.push(alternative(&applied(&constructor, &names), handler_name, &folded));
        let refined = signature.refined(&mut writer.program.store, &fixed)?;
        algebra.push(handler(writer, data, &refined, carrier, &mask));
        constructors.push(constructor);
    }

    let (own, context) = (writer.own_type(data), mapping.context(writer));
    let indices: Vec<_> = indices.into_iter().map(|index| writer.variable(index)).collect();
    let seed = writer.invent("c");
    let (seed, result) =
        (applied(&writer.variable(seed), &indices), applied(&carrier_name, &indices));
    let after_algebra = |rest: &[&String]| -> Vec<_> {
        algebra.iter().chain(rest.iter().copied()).cloned().collect()
    };
    let binders: Vec<_> = written.iter().map(|&parameter| writer.binder(parameter)).collect();
    let arguments: Vec<_> = written.iter().map(|&parameter| writer.variable(parameter)).collect();
    let (head, encoded) = (applied(&church, &binders), applied(&church, &arguments));
    let producer = chain(&format!("(forall {carrier_name}."), &after_algebra(&[&seed, &result]), 6);
    let (building, making) = (applied(&make, &constructors), applied(&make, &handlers));

    Ok(vec![
        format!("-- The initial algebra package of {} (Johann and Ghani).", bare(name)),
        format!(
            "-- | The Church encoding: a value is what it does with a function for each constructor.\n{}",
            chain(&format!("type {head} = forall {carrier_name}."), &after_algebra(&[&result]), 2)
        ),
        format!(
            "-- | Replaces each constructor by the function given for it.\n{}\n{}",
            declare(&fold, &context, &after_algebra(&[&own, &result])),
            writer.cases(&folding, &value, &alternatives)
        ),
        format!(
            "-- | Gives the constructors to a producer that would work with any functions in their place.\n\
             --\n\
             -- The fusion rule, for a producer that does not use seq:\n\
             --\n\
             -- > {folding} . {build} {make} = {making}\n{}\n{build} {make} = {building}",
            declare(&build, "", &[producer + ")", seed, own.clone()])
        ),
        format!(
            "{}\n{} =\n  {folding} {value}",
            declare(&to, &context, &[own.clone(), encoded.clone()]),
            applied(&format!("{to} {value}"), &handlers)
        ),
        format!("{}\n{from} {make} = {building}", declare(&from, "", &[encoded, own])),
    ])
}
