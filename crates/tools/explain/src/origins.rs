//! Words for what supplies an equation, and for what hides a type.

use crate::explainer::Definition;
use crate::report::{Origin, OriginId, Supplier, Variable, VariableId};
use crate::survey::{Matched, Owner, Use};
use crate::types::{is_constraint, name};
use gadtc_base::Span;
use gadtc_fc::{
    Argument, Assumption, AxiomId, Bringer, CoVar, Coercion, ConstructorId, DataId, Equation, Head,
    Pattern, Site, TyVar, Type,
};

impl Definition<'_, '_> {
    /// `LINE:COL`
    fn at(&mut self, span: Span) -> String {
        self.file.files.place(span).seen_from(&self.file.report.file)
    }

    /// Code that gadtc wrote, for `deriving` or a field, has the place of what asked for it.
    pub fn is_generated(&self, span: Span) -> bool {
        span.contains(self.span)
    }

    /// One origin of `variable` for each clause that it serves.
    pub fn assumptions(&self, variable: CoVar) -> &[Assumption] {
        let origins = &self.file.program.origins;
        match origins.merged.get(&variable) {
            Some(all) => all,
            None => origins.assumptions.get(&variable).map_or(&[], std::slice::from_ref),
        }
    }

    pub fn assumption(&self, variable: CoVar) -> Assumption {
        match self.assumptions(variable) {
            [] => Assumption { bringer: Bringer::Annotation, span: self.span, scope: self.span },
            all => self.in_this_clause(all, |assumption| assumption.span),
        }
    }

    pub fn origin(&mut self, variable: CoVar) -> OriginId {
        let Assumption { bringer, span, .. } = self.assumption(variable);
        if let Some(&known) = self.origins.get(&(variable, span)) {
            return known;
        }
        let (source, at, mut variables) = (self.file.files.quote(span), self.at(span), Vec::new());
        let equation = self.sides(self.file.program.store[variable].equation, &mut variables);
        let (matched, mut note) = (self.survey.assumptions[&variable].matched, None);
        let (kind, description) = match bringer {
            Bringer::Pattern(constructor) => {
                let pattern = match self.is_generated(span) {
                    true => format!("`{constructor}` in the code made for {at}"),
                    false => format!("`{source}` at {at}"),
                };
                note = self.built_and_matched(variable).map(|types| {
                    let [built, matched] = types.map(|ty| self.show(ty, &mut variables).text);
                    format!("{pattern} builds `{built}` and is matched against `{matched}`, so {equation}")
                });
                if let Some(meaning) = self.synonym_behind(variable) {
                    let (source, at) = (self.file.files.quote(meaning), self.at(meaning));
                    note = Some(format!(
                        "`{constructor}` is a synonym for the pattern `{source}` at {at}, which brings {equation}"
                    ));
                }
                (Supplier::Pattern, format!("matching {pattern}"))
            }
            // In ML only a recursive type puts an equation into a signature.
            Bringer::Signature(name) if self.file.ml.is_some() => {
                note = Some(format!(
                    "`{name}` works for every type that solves {equation}; by uniqueness, all are one tree"
                ));
                (Supplier::Signature, format!("unfolding the recursive type of `{name}` at {at}"))
            }
            Bringer::Signature(name) => {
                (Supplier::Signature, format!("a constraint in the type of `{name}` at {at}"))
            }
            Bringer::Annotation => {
                (Supplier::Annotation, format!("a constraint in the type required at {at}"))
            }
            Bringer::Instance(class) => {
                (Supplier::Instance, format!("the context of the `{class}` declaration at {at}"))
            }
        };
        let site = matched.map_or(Site::NONE, |matched| matched.branch.site);
        let (place, equation) = (self.file.files.place(span), Some(equation));
        let origin = Origin { kind, place, source, equation, description, note, variables, site };
        let id = self.file.report.origins.push(origin);
        self.origins.insert((variable, span), id);
        id
    }

    /// The place of the pattern that brings `variable` by way of a pattern synonym, if one does.
    fn synonym_behind(&self, variable: CoVar) -> Option<Span> {
        let Matched { branch, .. } = self.survey.assumptions[&variable].matched?;
        let Pattern::Constructor { constructor, .. } = &branch.pattern else { return None };
        self.file.program.origins.synonyms.get(constructor).copied()
    }

    /// What `constructor` builds at `ty` if its equations are proved by `proofs`, as the source
    /// declares it. There is an answer only if `proof` is one that makes the two differ.
    fn built(
        &mut self,
        constructor: ConstructorId,
        ty: Type,
        proofs: &[Coercion],
        proof: Coercion,
    ) -> Option<Type> {
        let equations: Vec<_> = proofs.iter().map(|&proof| self.equation(proof)).collect();
        let program = &mut self.file.program;
        let (data, mut arguments) = program.store.as_data(ty)?;
        let mut parameters: Vec<_> =
            program.store.variables(&program.data[data].parameters).into_iter().map(Some).collect();
        let mut is_index = false;
        for (index, declared) in program.constructors[constructor].equations.iter().enumerate() {
            if let Some(position) = parameters.iter().position(|&one| one == Some(declared.left)) {
                parameters[position] = None;
                *arguments.get_mut(position)? = equations.get(index)?.right;
                is_index |= proofs[index] == proof;
            }
        }
        Some(program.store.data(data, &arguments)).filter(|&built| is_index && built != ty)
    }

    /// The type that a pattern's constructor builds, and that of the value that it matches.
    fn built_and_matched(&mut self, variable: CoVar) -> Option<[Type; 2]> {
        let Matched { branch, scrutinee } = self.survey.assumptions[&variable].matched?;
        let Pattern::Constructor { constructor, proofs, .. } = &branch.pattern else { return None };
        let (store, ty) = (&mut self.file.program.store, self.types.of(scrutinee));
        let proofs: Vec<_> = proofs.iter().map(|&proof| store.assumption(proof)).collect();
        let proof = store.assumption(variable);
        Some([self.built(*constructor, ty, &proofs, proof)?, ty])
    }

    /// The type that the constructor of `used` builds, and the one that it is used at.
    pub fn built_and_needed(&mut self, used: Use) -> Option<Equation> {
        let (constructor, arguments) = used.construction?;
        let (mut types, mut proofs) = (Vec::new(), Vec::new());
        for argument in arguments {
            match *argument {
                Argument::Type(ty) => types.push(ty),
                Argument::Proof(proof, _) => proofs.push(proof),
                Argument::Value(_) => break,
            }
        }
        let program = &mut self.file.program;
        let data = program.constructors[constructor].data;
        let ty = program.store.data(data, types.get(..program.data[data].parameters.len())?);
        // The source has no type for the dictionary of an equation, or for the outcome of a match.
        if is_constraint(program, ty) || program.origins.synonyms.contains_key(&constructor) {
            return None;
        }
        Some(Equation::nominal(self.built(constructor, ty, &proofs, used.coercion)?, ty))
    }

    pub fn axiom(&mut self, id: AxiomId) -> OriginId {
        if let Some(&known) = self.file.axioms.get(&id) {
            return known;
        }
        let program = &self.file.program;
        let (site, result) = (program.axioms[id].site, program.axioms[id].result);
        let span = program.origins.span(site);
        // A data instance is the only equation that declares its own right side.
        let declared = (program.store.as_data(result).map(|(data, _)| &program.data[data]))
            .filter(|data| program.origins.span(data.site) == span);
        let note = declared.map(|data| {
            format!("`{}` stands for the type that this instance's constructors make up", data.name)
        });
        let (kind, noun) = match note {
            Some(_) => (Supplier::DataInstance, "declaration"),
            None => (Supplier::FamilyEquation, "equation"),
        };
        let (source, at) = (self.file.files.quote(span), self.at(span));
        // In ML only a recursive type has an axiom.
        let (description, note) = match self.file.ml {
            Some(_) => (
                format!("unfolding the recursive type of `{source}` at {at}"),
                Some("by uniqueness, types that are compared and unfold to one tree are written as one type".into()),
            ),
            None => (format!("the {noun} `{source}` at {at}"), note),
        };
        let origin = Origin {
            kind,
            place: self.file.files.place(span),
            description,
            source,
            equation: None,
            note,
            variables: Vec::new(),
            site,
        };
        let origin = self.file.report.origins.push(origin);
        self.file.axioms.insert(id, origin);
        origin
    }

    pub fn newtype(&mut self, id: DataId) -> OriginId {
        if let Some(&known) = self.file.newtypes.get(&id) {
            return known;
        }
        let (site, name) =
            (self.file.program.data[id].site, name(&self.file.program, Head::Data(id)));
        let span = self.file.program.origins.span(site);
        let origin = Origin {
            kind: Supplier::Newtype,
            place: self.file.files.place(span),
            description: format!("the declaration of `{name}` at {}", self.at(span)),
            source: self.file.files.quote(span),
            equation: None,
            note: None,
            variables: Vec::new(),
            site,
        };
        *self.file.newtypes.entry(id).or_insert(self.file.report.origins.push(origin))
    }

    /// The introduction of `variable`, unless a signature has it under this very name.
    pub fn variable(&mut self, variable: TyVar) -> Option<VariableId> {
        let origins = &self.file.program.origins;
        let written = self.file.program.store[variable].name;
        let (owner, name) = (*self.survey.owners.get(&variable)?, self.names.of(variable));
        let span = match owner {
            Owner::Forall(_) if name == written.as_str() => return None,
            Owner::Forall(_) => Span::NOWHERE,
            Owner::Pattern(site) => match origins.patterns.get(&site) {
                Some(all) => self.in_this_clause(all, |&span| span),
                None => origins.span(site),
            },
        };
        if let Some(&known) = self.variables.get(&(variable, span)) {
            return Some(known);
        }
        let (name, place) =
            (name.to_owned(), (span != Span::NOWHERE).then(|| self.file.files.place(span)));
        let description = match owner {
            Owner::Forall(Some(local)) => format!("the `{written}` in the type of `{local}`"),
            Owner::Forall(None) => format!("the `{written}` of an inner `forall`"),
            Owner::Pattern(_) if place.is_none() || self.is_generated(span) => {
                format!("the type that the matched constructor hides and calls `{written}`")
            }
            Owner::Pattern(_) => {
                let (pattern, at) = (self.file.files.quote(span), self.at(span));
                let hidden = format!("a type that `{pattern}` at {at} hides");
                match name == written.as_str() {
                    true => hidden,
                    false => format!("{hidden}, which its declaration calls `{written}`"),
                }
            }
        };
        let name = if self.file.ml.is_some() { format!("'{name}") } else { name };
        let id = self.file.report.variables.push(Variable { name, description, place });
        self.variables.insert((variable, span), id);
        Some(id)
    }
}
