//! Defunctionalisation: a function is a constructor of `Arrow a b`, whose equations say what it
//! takes and gives. See Pottier and Gauthier, "Polymorphic typed defunctionalization and
//! concretization".

use crate::representation::{Call, Function, Representation};
use crate::{build, names::Target, types::Translator};
use gadtc_fc::{
    Argument, Binding, Branch, ConstructorId, DataId, Equation, Item, Term, TermKind, Type,
};

pub struct Tags {
    arrow: DataId,
    parameters: [Type; 2],
    /// Each function's rank, constructor and branch of `apply`.
    functions: Vec<(usize, ConstructorId, Branch)>,
}

impl Tags {
    pub fn declare(target: &mut Target) -> Self {
        let variables = target.type_variables(["a", "b"]);
        let parameters = variables.map(|variable| target.program.store.variable(variable));
        Self { arrow: target.data("Arrow", &variables), parameters, functions: Vec::new() }
    }
}

impl Representation for Tags {
    fn data_types(&self) -> Vec<DataId> {
        vec![self.arrow]
    }

    /// For `\(x : σ). e` with `e : τ`, which captures `as`, `cs : eqs` and `ys : υs`:
    /// ```text
    /// constructor   K @as {a ~ σ} {b ~ τ} {eqs} υs
    /// value         K @σ @τ @as {<σ>} {<τ>} {cs} ys
    /// branch        K @as {c₁} {c₂} {cs} ys -> let x : σ = argument |> c₁ in ⟦e⟧ |> sym c₂
    /// ```
    fn lift(
        &mut self,
        translator: &mut Translator,
        call: Call,
        function: Function,
    ) -> (Term, Option<Item>) {
        let Function { name, rank, site, captured, parameter: (local, from), result, body, .. } =
            function;
        let signature =
            |[a, b]: [Type; 2]| [Equation::nominal(a, from), Equation::nominal(b, result)];
        let store = translator.store();
        let equations = captured.proofs.iter().map(|&proof| store[proof].equation);
        let equations = signature(self.parameters).into_iter().chain(equations).collect();
        let (values, fields): (Vec<_>, Vec<_>) = captured.values.iter().copied().unzip();
        let tag =
            translator.target.constructor(self.arrow, &name, &captured.types, equations, &fields);
        translator.target.program.constructors[tag].site = site;

        let store = translator.store();
        let own = signature([call.from, call.to]).map(|it| store.fresh_assumption(None, it));
        let [takes, gives] = own.map(|proof| store.assumption(proof));
        let value = Term::at(site, TermKind::Cast(build::variable(call.argument), takes));
        let body = Term::at(site, TermKind::Cast(body, store.sym(gives)));
        let body = Term::at(site, TermKind::Let(Binding { local, ty: from, value }, body));
        let proofs = [&own, captured.proofs.as_slice()].concat();
        let pattern = build::pattern(tag, &captured.types, &proofs, &captured.values);
        self.functions.push((rank, tag, Branch { pattern, body, site }));

        let types = [vec![from, result], store.variables(&captured.types)].concat();
        let mut proofs = vec![store.refl(from), store.refl(result)];
        proofs.extend(captured.proofs.iter().map(|&proof| store.assumption(proof)));
        let proofs = proofs.into_iter().map(|proof| Argument::Proof(proof, site));
        let head = build::construct(tag, &types).apply(proofs);
        (build::call(head, values.into_iter().map(build::variable)), None)
    }

    fn dispatch(mut self, translator: &mut Translator, call: Call) -> Term {
        // Inner functions were lifted first.
        self.functions.sort_by_key(|&(rank, ..)| rank);
        let (tags, branches): (Vec<_>, _) =
            self.functions.into_iter().map(|(_, tag, branch)| (tag, branch)).unzip();
        let program = &mut *translator.target.program;
        tags.iter().zip(0..).for_each(|(&tag, place)| program.constructors[tag].tag = place);
        program.data[self.arrow].constructors = tags;
        build::case(call.function, call.to, branches)
    }
}
