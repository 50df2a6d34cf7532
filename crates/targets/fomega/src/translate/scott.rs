//! The Scott encoding of a data type, and of its constructors.

use super::{Translator, type_arguments, variable};
use gadtc_fc::{
    Argument, Binder, Case, Constructor, ConstructorId, DataForm, DataId, DefinitionId, Diagnostic,
    Equation, Store, Strictness, Substitution, Symbol, Term, TermKind, TyVar, Type, TypeNode,
    symbol,
};
use std::rc::Rc;

pub struct Encoding {
    pub fold: ConstructorId,
    pub unfold: ConstructorId,
    pub unfolding: Type,
    /// The positions of the parameters that some constructor fixes. The result constructor takes
    /// these.
    pub indices: Vec<usize>,
    /// For each equation of each constructor, the position of the parameter that it fixes. An
    /// equation that fixes none is held as a proof.
    pub fixed: Vec<Vec<Option<usize>>>,
}

/// An equation `a ~ t` fixes the parameter `a` if nothing else about the constructor mentions `a`.
fn fixed_parameters(
    store: &Store,
    parameters: &[TyVar],
    constructor: &Constructor,
) -> Vec<Option<usize>> {
    let fixes = |(position, equation): (usize, &Equation)| {
        let TypeNode::Variable(left) = store[equation.left] else { return None };
        let kinds = parameters.iter().chain(&constructor.hidden).map(|&it| store[it].kind);
        let mut others: Vec<Type> =
            kinds.chain(constructor.fields.iter().map(|it| it.ty)).collect();
        for (other, sides) in constructor.equations.iter().enumerate() {
            others.push(sides.right);
            others.extend((other != position).then_some(sides.left));
        }
        let parameter = parameters.iter().position(|&parameter| parameter == left)?;
        (!store.free_variables(&others).contains(&left)).then_some(parameter)
    };
    constructor.equations.iter().enumerate().map(fixes).collect()
}

/// One constructor, with its equations solved as far as they can be.
struct Alternative {
    id: ConstructorId,
    /// What it fixes each parameter to.
    solution: Substitution,
    /// The types of the proofs that it holds, then of its fields.
    contents: Vec<Type>,
    /// The type of the function that a match gives for it.
    handler: Type,
}

impl Translator<'_> {
    /// Records the encoding of `id`, and gives the definitions of its constructors.
    ///
    /// ```text
    /// T as = forall r. (forall bs₁. τs₁ -> r σs₁) -> ... -> (forall bsₙ. τsₙ -> r σsₙ) -> r is
    /// ```
    ///
    /// A newtype is its field, since matching on one must evaluate nothing.
    pub(super) fn encode(&mut self, id: DataId) -> Result<Vec<DefinitionId>, Diagnostic> {
        let data = self.program.data[id].clone();
        self.count_handlers(data.constructors.len().saturating_pow(2), data.site)?;
        let [fold, unfold] = self.isomorphism(id);
        let (store, constructors) = (&self.program.store, &self.program.constructors);
        let of_each =
            |&it: &ConstructorId| fixed_parameters(store, &data.parameters, &constructors[it]);
        let fixed: Vec<_> = data.constructors.iter().map(of_each).collect();
        let mut indices: Vec<usize> = fixed.iter().flatten().flatten().copied().collect();
        indices.sort_unstable();
        indices.dedup();
        if data.form == DataForm::Newtype {
            let unfolding = constructors[data.constructors[0]].fields[0].ty;
            self.encodings
                .insert(id, Rc::new(Encoding { fold, unfold, unfolding, indices, fixed }));
            return Ok(Vec::new());
        }

        let store = self.store();
        let varying: Vec<TyVar> = indices.iter().map(|&index| data.parameters[index]).collect();
        let kinds: Vec<_> = varying.iter().map(|&index| store[index].kind).collect();
        let kind = store.arrows(&kinds, Type::TYPE);
        let result = store.fresh_type_variable(symbol!("r"), kind);
        let (head, arguments) = (store.variable(result), store.variables(&varying));
        let answer = store.apply_all(head, &arguments);
        let alternatives: Vec<_> = (data.constructors.iter().zip(&fixed))
            .map(|(&constructor, fixed)| self.alternative(constructor, fixed, answer))
            .collect();
        let handlers: Vec<_> = alternatives.iter().map(|it| it.handler).collect();
        let body = self.store().arrows(&handlers, answer);
        let unfolding = self.store().forall(&[result], body);
        self.encodings.insert(id, Rc::new(Encoding { fold, unfold, unfolding, indices, fixed }));
        Ok(alternatives.iter().map(|chosen| self.builder(chosen, &alternatives, result)).collect())
    }

    fn alternative(
        &mut self,
        id: ConstructorId,
        fixed: &[Option<usize>],
        answer: Type,
    ) -> Alternative {
        let constructor = self.program.constructors[id].clone();
        let (mut solution, mut contents) = (Substitution::default(), Vec::new());
        for (&Equation { left, right, .. }, fixed) in constructor.equations.iter().zip(fixed) {
            match *fixed {
                Some(at) => {
                    _ = solution.insert(self.program.data[constructor.data].parameters[at], right)
                }
                None => contents.push(self.leibniz(left, right)),
            }
        }
        contents.extend(constructor.fields.iter().map(|field| field.ty));
        let store = self.store();
        let answer = store.substitute(answer, &solution);
        let body = store.arrows(&contents, answer);
        let handler = store.forall(&constructor.hidden, body);
        Alternative { id, solution, contents, handler }
    }

    /// `Kᵢ = /\bs. \xs. fold (/\r. \k₁ ... kₙ. kᵢ @bs xs)`, which first evaluates its strict fields.
    fn builder(
        &mut self,
        chosen: &Alternative,
        all: &[Alternative],
        result: TyVar,
    ) -> DefinitionId {
        let Constructor { name, site, data, tag, hidden, fields, .. } =
            self.program.constructors[chosen.id].clone();
        let mut variables = self.program.data[data].parameters.clone();
        let mut arguments = self.store().variables(&variables);
        arguments.iter_mut().for_each(|ty| *ty = self.store().substitute(*ty, &chosen.solution));
        let built = self.store().data(data, &arguments);
        variables.retain(|parameter| !chosen.solution.contains_key(parameter));
        variables.extend(&hidden);

        let mut numbered = |stem: char, count: usize| -> Vec<_> {
            (1..=count).map(|n| self.local(Symbol::new(&format!("{stem}{n}")))).collect()
        };
        let proofs = numbered('c', chosen.contents.len() - fields.len());
        let (values, handlers) = (numbered('x', fields.len()), numbered('k', all.len()));
        let contents = [proofs.as_slice(), &values].concat();
        let call = variable(handlers[tag as usize])
            .apply(type_arguments(&self.store().variables(&hidden)))
            .apply(contents.iter().map(|&local| Argument::Value(variable(local))));
        let mut binders = vec![Binder::Type(result)];
        for (&local, alternative) in handlers.iter().zip(all) {
            let ty = self.store().substitute(alternative.handler, &chosen.solution);
            binders.push(Binder::Value(local, ty));
        }
        let mut body = Term::new(TermKind::Constructor(self.encodings[&data].fold))
            .apply(type_arguments(&arguments))
            .apply([Argument::Value(Term::lambda(binders, call))]);
        for (&local, field) in values.iter().zip(&fields).rev() {
            if field.strictness == Strictness::Strict {
                let (scrutinee, default) = (variable(local), Some(body));
                let case = Case { scrutinee, result: built, branches: Vec::new(), default };
                body = Term::new(TermKind::Case(case));
            }
        }
        let typed =
            contents.iter().zip(&chosen.contents).map(|(&local, &ty)| Binder::Value(local, ty));
        let binders = variables.iter().copied().map(Binder::Type).chain(typed).collect();
        let ty = self.store().arrows(&chosen.contents, built);
        let ty = self.store().forall(&variables, ty);
        let id = self.define(name.as_str(), site, ty, Some(Term::lambda(binders, body)));
        self.builders.insert(chosen.id, id);
        id
    }
}
