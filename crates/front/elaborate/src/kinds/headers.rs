//! The kinds of declared types.
//!
//! Note [Two passes over a group]
//! A declaration whose kind is written out in full has it from the start. The others of its group
//! get monomorphic kinds, their bodies are checked only to refine those, and the results are
//! generalised. Then every body is checked again, with all kinds known, and that result is kept.

use super::binders::Binding;
use super::mentions::FreeVariables;
use crate::codes;
use crate::inference::{Fallible, Inference};
use gadtc_base::{Map, Set, Span, Symbol, symbol};
use gadtc_solver::{Rigid, Ty, TyNode, Visibility};
use gadtc_syntax::ast::{Type, TypeBody, TypeDeclaration, TypeKind, Word};

/// The left side of a declaration, with its kinds.
pub struct Header<'m> {
    pub declaration: &'m TypeDeclaration,
    /// The variables that its body may mention.
    pub scope: Vec<(Symbol, Ty)>,
    /// What it is applied to. Until it is complete these are only the written parameters.
    pub variables: Vec<(Rigid, Visibility)>,
    pub result: Ty,
    /// The kind variables that its annotations mention.
    implicit: Vec<(Word, Ty)>,
    /// Its whole kind, once that is known.
    pub complete: Option<Ty>,
}

impl Header<'_> {
    pub fn rigids(&self) -> Vec<Rigid> {
        self.variables.iter().map(|&(rigid, _)| rigid).collect()
    }
}

/// The kind that is written after the parameters, or around the whole right side of a synonym.
fn written_result(declaration: &TypeDeclaration) -> Option<&Type> {
    let TypeBody::Synonym(body) = &declaration.body else {
        return declaration.head.result.as_ref();
    };
    let TypeKind::Annotated(_, kind) = &*super::unparenthesised(body).kind else { return None };
    Some(kind)
}

/// The kind variables that a declaration mentions and does not bind, and how many of them are in
/// the kinds of its parameters.
fn implicit_variables(declaration: &TypeDeclaration) -> (Vec<Word>, usize) {
    let (head, mut free) = (&declaration.head, FreeVariables::default());
    free.bind(&head.parameters);
    let in_parameters = free.words().count();
    written_result(declaration).into_iter().for_each(|result| free.add(result));
    (free.words().collect(), in_parameters)
}

/// Whether a declaration's annotations determine its kind.
fn is_fully_annotated(declaration: &TypeDeclaration) -> bool {
    let head = &declaration.head;
    let annotated = head.parameters.iter().all(|parameter| parameter.kind.is_some());
    match &declaration.body {
        TypeBody::OpenFamily | TypeBody::DataFamily => true,
        TypeBody::Class(_) => annotated,
        TypeBody::ClosedFamily(_) | TypeBody::Synonym(_) => {
            annotated && written_result(declaration).is_some()
        }
        TypeBody::Data(_) => {
            let (words, in_parameters) = implicit_variables(declaration);
            annotated && words.len() == in_parameters
        }
    }
}

impl Inference<'_> {
    /// The header of a top-level declaration, and those of its associated families after it.
    pub fn headers<'m>(
        &mut self,
        declaration: &'m TypeDeclaration,
        signature: Option<Ty>,
    ) -> Fallible<Vec<Header<'m>>> {
        let mark = self.type_scope.mark();
        let headers = (|| {
            let mut headers = vec![match signature {
                Some(kind) => self.header_from_signature(declaration, kind)?,
                None => self.open_header(declaration)?,
            }];
            if let TypeBody::Class(class) = &declaration.body {
                for family in &class.families {
                    let mark = self.type_scope.mark();
                    headers.push(self.open_header(family)?);
                    self.type_scope.rewind(mark);
                }
            }
            if signature.is_some() || is_fully_annotated(declaration) {
                headers.iter_mut().try_for_each(|header| self.complete_header(header))?;
            }
            Ok(headers)
        })();
        self.type_scope.rewind(mark);
        headers
    }

    fn begin_header<'m>(&mut self, declaration: &'m TypeDeclaration) -> Fallible<Header<'m>> {
        self.check_distinct(&declaration.head.parameters)?;
        let (mut words, _) = implicit_variables(declaration);
        let parameters = &declaration.head.parameters;
        if let Some(early) = words.iter().find(|w| parameters.iter().any(|p| p.name.text == w.text))
        {
            let message = format!("the type variable `{}` is used before it is bound", early.text);
            return self.fail(codes::BAD_BINDERS, early.span, message);
        }
        words.retain(|word| self.type_scope.get(word.text).is_none());
        let bound = self.bind_implicitly(&words, Binding::Flexible).bound;
        let implicit: Vec<_> =
            words.into_iter().zip(bound).map(|(word, (ty, _))| (word, ty)).collect();
        let scope = implicit.iter().map(|&(word, ty)| (word.text, ty)).collect();
        Ok(Header {
            declaration,
            scope,
            variables: Vec::new(),
            result: Ty::TYPE,
            implicit,
            complete: None,
        })
    }

    fn add_parameter(&mut self, header: &mut Header, name: Symbol, ty: Ty) {
        header.scope.push((name, ty));
        header
            .variables
            .extend(self.view().as_rigid(ty).map(|rigid| (rigid, Visibility::Required)));
    }

    /// A header with a meta for each kind that is not written.
    fn open_header<'m>(&mut self, declaration: &'m TypeDeclaration) -> Fallible<Header<'m>> {
        let mut header = self.begin_header(declaration)?;
        let is_open = matches!(declaration.body, TypeBody::OpenFamily | TypeBody::DataFamily);
        for parameter in &declaration.head.parameters {
            let Word { text, span } = parameter.name;
            let written = parameter.kind.as_ref().map(|kind| self.check_kind(kind)).transpose()?;
            // Only a class's variable can be in scope already.
            let ty = if let Some(shared) = self.type_scope.get(text) {
                let kind = self.solver.theory.kind_of(shared);
                self.require_kind(shared, kind, written.unwrap_or(kind), span)?
            } else {
                let unwritten = if is_open { Ty::TYPE } else { self.solver.meta(Ty::TYPE) };
                self.bind_type_variable(text, written.unwrap_or(unwritten), Binding::Rigid)
            };
            self.add_parameter(&mut header, text, ty);
        }
        header.result = match (written_result(declaration), &declaration.body) {
            (Some(kind), _) => self.check_kind(kind)?,
            (None, TypeBody::Class(_)) => Ty::CONSTRAINT,
            (None, TypeBody::Synonym(_) | TypeBody::ClosedFamily(_)) => self.solver.meta(Ty::TYPE),
            (None, _) => Ty::TYPE,
        };
        Ok(header)
    }

    /// A header whose kinds are read off `type T :: kind`.
    fn header_from_signature<'m>(
        &mut self,
        declaration: &'m TypeDeclaration,
        whole: Ty,
    ) -> Fallible<Header<'m>> {
        let (mut header, head) = (self.begin_header(declaration)?, &declaration.head);
        let mut kind = whole;
        for parameter in &head.parameters {
            let Word { text, span } = parameter.name;
            kind = self.open_invisible(kind, &mut header.variables);
            kind = self.view().unguarded(kind);
            let (from, rest) = match (self.view().view(kind), self.view().as_arrow(kind)) {
                (TyNode::Forall(quantifier, body), _) => (quantifier.kind, body),
                (_, Some(sides)) => sides,
                _ => {
                    let message =
                        format!("`{}` has more parameters than its kind allows", head.name.text);
                    return self.fail(codes::KIND_MISMATCH, span, message);
                }
            };
            let written = parameter.kind.as_ref().map(|kind| self.check_kind(kind)).transpose()?;
            let ty = self.bind_type_variable(text, from, Binding::Rigid);
            self.require_kind(ty, from, written.unwrap_or(from), span)?;
            self.add_parameter(&mut header, text, ty);
            kind = self.types().instantiate(rest, &[ty]);
        }
        let written = match (written_result(declaration), &declaration.body) {
            (Some(result), _) => Some(self.check_kind(result)?),
            (None, TypeBody::Class(_)) => Some(Ty::CONSTRAINT),
            (None, TypeBody::Data(_)) => Some(Ty::TYPE),
            (None, _) => None,
        };
        if !written.is_some_and(|written| matches!(self.view().view(written), TyNode::Forall(..))) {
            kind = self.open_invisible(kind, &mut header.variables);
        }
        if let Some(written) = written
            && !self.solver.unify_kinds(kind, written)
        {
            let [kind, written] = self.show([kind, written]);
            let name = head.name.text;
            let message = format!(
                "the signature of `{name}` leaves kind `{kind}`, but its declaration has `{written}`"
            );
            return self.fail(codes::KIND_MISMATCH, head.name.span, message);
        }
        self.name_implicit_variables(&header)?;
        (header.result, header.complete) = (kind, Some(whole));
        Ok(header)
    }

    fn open_invisible(&mut self, mut kind: Ty, variables: &mut Vec<(Rigid, Visibility)>) -> Ty {
        while let TyNode::Forall(quantifier, body) = self.view().view(kind)
            && quantifier.visibility != Visibility::Required
        {
            let rigid = self.solver.rigid(quantifier.name, quantifier.kind);
            variables.push((rigid, quantifier.visibility));
            let ty = self.types().rigid(rigid);
            kind = self.types().instantiate(body, &[ty]);
        }
        kind
    }

    /// Makes each written kind variable rigid, and checks that they stayed distinct variables.
    fn name_implicit_variables(&mut self, header: &Header) -> Fallible<Set<Rigid>> {
        let mut named = Map::default();
        for &(Word { text, span }, ty) in &header.implicit {
            if self.view().as_meta(ty).is_some() {
                self.solver.make_rigid(ty, text);
            }
            let clash = match self.view().as_rigid(ty) {
                Some(rigid) => named.insert(rigid, text).map(|other: Symbol| other.to_string()),
                None => self.show([ty]).into_iter().next(),
            };
            if let Some(other) = clash {
                let message = format!("the kind variable `{text}` would have to be `{other}`");
                return self.fail(codes::KIND_MISMATCH, span, message);
            }
        }
        Ok(named.into_keys().collect())
    }

    /// Generalises the kind of `header`, unless it is complete already.
    pub fn complete_header(&mut self, header: &mut Header) -> Fallible<()> {
        if header.complete.is_some() {
            return Ok(());
        }
        self.solver.advance_kinds();
        let named = self.name_implicit_variables(header)?;
        let parameters = header.rigids();
        let mut mentioned = self.types().rigids(&parameters);
        mentioned.push(header.result);
        self.default_open_kinds(&mentioned);
        let mut invisible = Vec::new();
        for variable in self.view().variables(&mentioned) {
            self.has_generalised_kind |= self.view().as_meta(variable).is_some();
            let rigid = (self.view().as_rigid(variable))
                .unwrap_or_else(|| self.solver.make_rigid(variable, symbol!("k")));
            if !parameters.contains(&rigid) {
                let visibility = if named.contains(&rigid) {
                    Visibility::Specified
                } else {
                    Visibility::Inferred
                };
                invisible.push((rigid, visibility));
            }
        }
        header.variables.splice(0..0, invisible);
        self.check_telescope(&header.rigids(), header.declaration.head.name.span)?;
        header.complete = Some(self.kind_of_header(header));
        Ok(())
    }

    fn check_telescope(&mut self, variables: &[Rigid], span: Span) -> Fallible<()> {
        let written = self.types().rigids(variables);
        let sorted = self.view().variables(&written);
        let Some((&needed, &user)) = sorted.iter().zip(&written).find(|(a, b)| a != b) else {
            return Ok(());
        };
        let [needed, user] = self.show([needed, user]);
        let message = format!("`{needed}` must be bound before `{user}`, whose kind mentions it");
        self.fail(codes::BAD_BINDERS, span, message)
    }

    /// The kind that a header has so far.
    pub fn kind_of_header(&mut self, header: &Header) -> Ty {
        self.kind_over(&header.variables, header.result)
    }

    /// The kind of what has kind `result` once it is applied to `variables`.
    pub fn kind_over(&mut self, variables: &[(Rigid, Visibility)], result: Ty) -> Ty {
        let types = self.types();
        let kind = variables.iter().rev().fold(result, |rest, &(rigid, visibility)| {
            let variable = types.rigid(rigid);
            if visibility != Visibility::Required || types.variables(&[rest]).contains(&variable) {
                types.forall(&[(rigid, visibility)], rest)
            } else {
                types.arrow(types.rigid_kind(rigid), rest)
            }
        });
        types.zonk(kind)
    }

    /// New variables for all the arguments that `kind` still takes, and the kind after them.
    /// `name` names each visible one, from how many follow it.
    pub fn saturating_variables(
        &mut self,
        mut kind: Ty,
        mut name: impl FnMut(usize) -> Symbol,
    ) -> (Vec<Rigid>, Ty) {
        let mut variables = Vec::new();
        loop {
            kind = self.view().unguarded(kind);
            let (name, from, rest) = match (self.view().view(kind), self.view().as_arrow(kind)) {
                (TyNode::Forall(quantifier, body), _) => (quantifier.name, quantifier.kind, body),
                (_, Some((from, to))) => {
                    let after = std::iter::successors(self.view().as_arrow(to), |&(_, to)| {
                        self.view().as_arrow(to)
                    });
                    let name = name(after.count());
                    (name, from, to)
                }
                _ => return (variables, self.view().resolve(kind)),
            };
            let rigid = self.solver.rigid(name, from);
            variables.push(rigid);
            let ty = self.types().rigid(rigid);
            kind = self.types().instantiate(rest, &[ty]);
        }
    }
}
