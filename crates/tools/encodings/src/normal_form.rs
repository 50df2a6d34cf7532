//! A GADT as an existential type over one equality: Theorem 3 of Johann and Ghani's "Foundations
//! for Structured Programming with GADTs", and Rémy's "Reducing GADTs to type equality".

use crate::Outcome;
use crate::haskell::{Writer, alternative, declare};
use crate::mapping::{Mapping, replace};
use crate::names::{applied, atom, bare, variable, word};
use crate::signature::{Signature, fixed_parameters, visibility};
use gadtc_fc::{DataId, Equation, Field, Kind, Strictness, TyVar, Type, TypeNode};

/// The one GADT that is left.
#[derive(Default)]
pub struct Equality {
    pub name: String,
    pub proof: String,
    /// Its declaration, unless the file has one.
    pub declaration: Option<String>,
}

/// The kind of an equation's sides, if one of them shows it.
fn kind_of(writer: &Writer, equation: Equation) -> Option<Kind> {
    let (program, store) = (&writer.program, &writer.program.store);
    let kind = [equation.left, equation.right].into_iter().find_map(|side| match store[side] {
        TypeNode::Variable(variable) => Some(store[variable].kind),
        TypeNode::Family(family, _) => Some(program.families[family].result),
        _ => None,
    });
    kind.filter(|&kind| !store.has_variables(kind))
}

/// The file's own `data Equal a b where Refl :: Equal a a`, if it has one that relates types.
fn declared_equality(writer: &Writer, encoded: DataId) -> Option<Equality> {
    let (program, store) = (&writer.program, &writer.program.store);
    program.data.iter_enumerated().find_map(|(id, data)| {
        writer.file.named(data.home, data.name).filter(|_| id != encoded)?;
        let (&[only], &[left, right]) = (&data.constructors[..], &writer.parameters(id)[..]) else {
            return None;
        };
        let proof = &program.constructors[only];
        let &[equation] = &proof.equations[..] else { return None };
        let sides = [store[equation.left], store[equation.right]];
        let kind = store[left].kind;
        let fits = [left, right].iter().all(|&one| sides.contains(&TypeNode::Variable(one)))
            && proof.fields.is_empty()
            && (kind == Type::TYPE || matches!(store[kind], TypeNode::Variable(_)));
        let (name, proof) = (writer.name(data.name), writer.name(proof.name));
        fits.then_some(Equality { name, proof, declaration: None })
    })
}

pub fn equality(writer: &mut Writer, data: DataId, signatures: &[Signature]) -> Option<Equality> {
    let equations = signatures.iter().flat_map(|signature| &signature.equations);
    let mut kinds: Vec<_> = equations.map(|&equation| kind_of(writer, equation)).collect();
    kinds.dedup();
    let kind = match kinds[..] {
        [] => return None,
        [only] => only,
        _ => None,
    };
    writer.needs("GADTs");
    if let Some(own) = declared_equality(writer, data).filter(|_| kind == Some(Type::TYPE)) {
        return Some(own);
    }
    let parameters = match kind {
        Some(Type::TYPE) => "a b".to_owned(),
        Some(kind) => {
            writer.needs("KindSignatures");
            format!("(a :: {0}) (b :: {0})", writer.ty(kind))
        }
        None => {
            writer.needs("PolyKinds");
            "(a :: k) (b :: k)".to_owned()
        }
    };
    let (name, proof) = (writer.global("Equal"), writer.global("Refl"));
    let declaration = Some(format!("data {name} {parameters} where\n  {proof} :: {name} a a"));
    Some(Equality { name, proof, declaration })
}

/// `forall hidden. classes => Name proofs fields`, where `normal` stands for the data type.
pub fn constructor(
    writer: &mut Writer,
    (data, normal): (DataId, TyVar),
    mask: &[bool],
    equality: &str,
    name: &str,
    signature: &Signature,
) -> String {
    let prefix = writer.forall(&signature.variables) + &writer.context(&[], &signature.classes);
    if !prefix.is_empty() {
        writer.needs("ExistentialQuantification");
    }
    let mut parts = Vec::new();
    for equation in &signature.equations {
        parts.push(applied(equality, &[writer.ty(equation.left), writer.ty(equation.right)]));
    }
    parts.extend(signature.fields.iter().map(|one| field(writer, one, (data, normal), mask)));
    prefix + &applied(name, &parts)
}

/// A field in a declaration where `new`, given the arguments that `mask` keeps, stands for `data`.
pub fn field(
    writer: &mut Writer,
    field: &Field,
    (data, new): (DataId, TyVar),
    mask: &[bool],
) -> String {
    let ty = replace(&mut writer.program.store, field.ty, data, new, mask);
    let mark = if field.strictness == Strictness::Strict { "!" } else { "" };
    format!("{mark}{}", atom(&writer.ty(ty)))
}

pub fn declarations(writer: &mut Writer, data: DataId) -> Outcome<Vec<String>> {
    let signatures = Signature::all(&mut writer.program, writer.file, data)?;
    let fixed = fixed_parameters(&writer.program, data, &signatures);
    let (name, parameters) = (writer.program.data[data].name, writer.parameters(data));
    let [normal, to, from] = ["Normal", "toNormal", "fromNormal"]
        .map(|prefix| writer.global(&format!("{prefix}{}", word(name))));
    let Equality { name: equal, proof, declaration: equality } =
        equality(writer, data, &signatures).unwrap_or_default();
    let mask = visibility(&writer.program, writer.file, TypeNode::Data(data));
    let (value, stand_in) = (writer.parameter(&variable(name)), writer.invent(&normal));
    let binders: Vec<_> = parameters.iter().map(|&parameter| writer.binder(parameter)).collect();

    let mut declaration = format!("data {}", applied(&normal, &binders));
    let mut there = Mapping::new(TypeNode::Data(data), &to, Some(&from), &fixed);
    let mut back = Mapping::new(TypeNode::Data(data), &from, Some(&to), &fixed);
    let (mut to_cases, mut from_cases) = (Vec::new(), Vec::new());
    for (position, signature) in signatures.iter().enumerate() {
        let old = writer.name(signature.name);
        // A constructor may share its type's name, in the normal form as in the original.
        let new = match word(signature.name) {
            _ if signature.name == name => normal.clone(),
            own => writer.global(&format!("Normal{own}")),
        };
        let text =
            writer.scoped(|w| constructor(w, (data, stand_in), &mask, &equal, &new, signature));
        declaration += &format!("\n  {} {text}", if position == 0 { '=' } else { '|' });

        let proofs = vec![proof.clone(); signature.equations.len()];
        let (names, mapped) = there.fields(writer, data, signature)?;
        to_cases.push(alternative(&applied(&old, &names), &new, &[&proofs[..], &mapped].concat()));
        let (names, mapped) = back.fields(writer, data, signature)?;
        from_cases.push(alternative(&applied(&new, &[proofs, names].concat()), &old, &mapped));
    }

    let arguments: Vec<_> = parameters.iter().map(|&one| writer.variable(one)).collect();
    let (old, new) = (writer.own_type(data), applied(&normal, &arguments));
    let context = there.context(writer);
    let mut conversion = |name: &str, types: [&String; 2], cases: &[String]| {
        let ty = declare(name, &context, &types.map(String::clone));
        format!("{ty}\n{}", writer.cases(name, &value, cases))
    };
    let conversions =
        [conversion(&to, [&old, &new], &to_cases), conversion(&from, [&new, &old], &from_cases)];
    let title = format!("-- {} with only existential types and one equality.", bare(name));
    Ok([title].into_iter().chain(equality).chain([declaration]).chain(conversions).collect())
}
