//! Looks up the names in types and coercions.

use super::{
    quote,
    scope::{Meaning, Outcome, Resolver},
    token::Operator,
    tree::{Abbreviation, Binder, Formula, FormulaKind, Name, Operand, Sides},
};
use crate::{
    codes,
    globals::{Global, IN_PROOFS, Namespace, Reach},
    spelling::Sort,
};
use gadtc_calculi::{Calculus, Function, Targets};
use gadtc_fc::{
    Coercion, CoercionNode, DataId, Diagnostic, Equation, FamilyId, Kind, Span, Symbol, TyVar,
    Type, TypeNode, builtin, deep, symbol,
};

/// The data type of tuples of this size, which is at least two.
pub fn tuple(size: usize, span: Span) -> Outcome<DataId> {
    if size > builtin::MAX_TUPLE {
        let message = format!("a tuple has at most {} components", builtin::MAX_TUPLE);
        return Err(Diagnostic::new(codes::LARGE_TUPLE, span, message));
    }
    Ok(builtin::tuple(size))
}

/// What is applied, and to what.
pub fn spine(formula: &Formula) -> (&Formula, &[Operand]) {
    match &*formula.kind {
        FormulaKind::Apply(head, operands) => (head, operands),
        _ => (formula, &[]),
    }
}

fn not_a_type(span: Span) -> Diagnostic {
    Diagnostic::new(codes::WRONG_SORT, span, "expected a type, found a coercion")
}

fn not_a_coercion(span: Span) -> Diagnostic {
    Diagnostic::new(codes::WRONG_SORT, span, "expected a coercion, found a type")
        .help("the proof that a type `t` equals itself is written `<t>`")
}

impl Resolver<'_> {
    fn intern(&mut self, node: TypeNode<Targets>) -> Type {
        self.program.store.intern(node)
    }

    pub fn prove(&mut self, node: CoercionNode) -> Coercion {
        self.program.store.intern_coercion(node)
    }

    pub fn equation(&mut self, sides: &Sides) -> Outcome<Equation> {
        match sides {
            &Sides::Equation(ref left, role, ref right) => {
                Ok(Equation { left: self.ty(left)?, right: self.ty(right)?, role })
            }
            Sides::Pair(pair) => self.pair_type(pair),
        }
    }

    fn kind(&mut self, annotation: &Option<Formula>) -> Outcome<Kind> {
        annotation.as_ref().map_or(Ok(Type::TYPE), |kind| self.ty(kind))
    }

    pub fn abbreviate(&mut self, abbreviation: &Abbreviation) -> Outcome<()> {
        let (name, meaning) = match abbreviation {
            Abbreviation::Type(name, ty) => (name, Meaning::Type(self.ty(ty)?, self.scope.foralls)),
            Abbreviation::Proof(name, proof) => {
                (name, Meaning::Proof(self.coercion(proof)?, self.scope.foralls))
            }
        };
        self.scope.bind(*name, meaning);
        Ok(())
    }

    pub fn type_variable(&mut self, name: Name, kind: &Option<Formula>) -> Outcome<TyVar> {
        let kind = self.kind(kind)?;
        let variable = self.program.store.fresh_type_variable(name.symbol, kind);
        let ty = self.program.store.variable(variable);
        self.scope.bind(name, Meaning::Type(ty, 0));
        Ok(variable)
    }

    /// Binds a list that the grammar has limited to type variables and abbreviations.
    pub fn type_variables(&mut self, binders: &[Binder]) -> Outcome<Vec<TyVar>> {
        let mut variables = Vec::new();
        for binder in binders {
            match binder {
                Binder::Type(name, kind) => variables.push(self.type_variable(*name, kind)?),
                Binder::Abbreviation(abbreviation) => self.abbreviate(abbreviation)?,
                Binder::Proof(..) | Binder::Pair(_) | Binder::Value(_) => {}
            }
        }
        Ok(variables)
    }

    /// The declaration that a formula of this sort names, if it is just such a name.
    pub fn head(&mut self, formula: &Formula, sort: Sort) -> Outcome<Option<Global>> {
        Ok(Some(match *formula.kind {
            FormulaKind::Builtin(global) => global,
            FormulaKind::Promoted(name) => {
                let global = self.global(name, &[Namespace::Constructor], "constructor")?;
                if let Global::Constructor(id) = global {
                    self.promoted.entry(id).or_insert(formula.span);
                }
                global
            }
            FormulaKind::Axiom(name) => self.global(name, &[Namespace::Axiom], "axiom")?,
            FormulaKind::Name(name) if self.scope.find(sort, name).is_some() => return Ok(None),
            FormulaKind::Name(name) if sort == Sort::Type => {
                let found = self.global(name, &[Namespace::Type], "type");
                let is_sugar = name.symbol == symbol!("String") && name.reach == Reach::Everywhere;
                return if is_sugar { Ok(found.ok()) } else { found.map(Some) };
            }
            FormulaKind::Name(name) => {
                let is_type = || self.scope.find(Sort::Type, name).is_some();
                let found = self.global(name, IN_PROOFS, "assumption, axiom or type constructor");
                found.map_err(|error| if is_type() { not_a_coercion(name.span) } else { error })?
            }
            _ => return Ok(None),
        }))
    }

    /// Splits the operands of a family into its own arguments and any further ones.
    fn saturate<'o>(
        &self,
        family: FamilyId,
        operands: &'o [Operand],
        span: Span,
    ) -> Outcome<(&'o [Operand], &'o [Operand])> {
        let family = &self.program.families[family];
        let arity = family.parameters.len();
        operands.split_at_checked(arity).ok_or_else(|| {
            let (name, given) = (quote(family.name.as_str()), operands.len());
            let plural = if arity == 1 { "" } else { "s" };
            let message =
                format!("the family {name} needs {arity} argument{plural}, but has {given}");
            Diagnostic::new(codes::UNSATURATED_FAMILY, span, message)
        })
    }

    pub fn types(&mut self, operands: &[Operand]) -> Outcome<Vec<Type>> {
        operands.iter().map(|operand| self.ty(&operand.formula)).collect()
    }

    pub fn ty(&mut self, formula: &Formula) -> Outcome<Type> {
        deep(|| {
            let (head, mut operands) = spine(formula);
            let mut ty = match self.head(head, Sort::Type)? {
                Some(Global::Data(data)) => self.intern(TypeNode::Data(data)),
                Some(Global::Constructor(constructor)) => {
                    self.intern(TypeNode::Promoted(constructor))
                }
                Some(Global::Family(family)) => {
                    let own;
                    (own, operands) = self.saturate(family, operands, formula.span)?;
                    let arguments = self.types(own)?;
                    self.program.store.family(family, &arguments)
                }
                Some(Global::Axiom(_) | Global::Definition(_)) => {
                    return Err(not_a_type(head.span));
                }
                None => self.scoped(|resolver| resolver.unapplied_type(head))?,
            };
            if self.format.calculus == Calculus::Fomega && ty == Type::TYPE && !operands.is_empty()
            {
                let message = "`Type` takes no argument";
                return Err(Diagnostic::new(codes::WRONG_SORT, formula.span, message));
            }
            for operand in operands {
                let argument = self.ty(&operand.formula)?;
                ty = self.intern(TypeNode::Apply(ty, argument));
            }
            Ok(ty)
        })
    }

    fn unapplied_type(&mut self, formula: &Formula) -> Outcome<Type> {
        match &*formula.kind {
            FormulaKind::Name(name) => match self.scope.find(Sort::Type, *name) {
                Some(Meaning::Type(ty, foralls)) => self.move_inwards(ty, foralls, name.span),
                // `head` lets no other name through than `String`.
                _ => Ok(self.program.store.list(Type::CHAR)),
            },
            FormulaKind::Round(parts) if parts.len() == 1 => self.ty(&parts[0]),
            FormulaKind::Round(parts) => {
                let data = tuple(parts.len(), formula.span)?;
                let parts = parts.iter().map(|part| self.ty(part)).collect::<Outcome<Vec<_>>>()?;
                Ok(self.program.store.data(data, &parts))
            }
            FormulaKind::Apply(..) => self.ty(formula),
            FormulaKind::Forall(binders, body) => self.binding(binders, body, TypeNode::Forall),
            FormulaKind::Function(binders, body) => {
                self.binding(binders, body, |name, kind, body| {
                    TypeNode::Other(Function, name, kind, body)
                })
            }
            FormulaKind::Guard(sides, body) => {
                let node = TypeNode::Guard(self.equation(sides)?, self.ty(body)?);
                Ok(self.intern(node))
            }
            FormulaKind::Let(abbreviation, body)
                if self.format.has_casts() || matches!(abbreviation, Abbreviation::Type(..)) =>
            {
                self.abbreviate(abbreviation)?;
                self.ty(body)
            }
            &FormulaKind::Literal(index) => {
                let literal = self.type_literal(index, formula.span)?;
                Ok(self.intern(TypeNode::Literal(literal)))
            }
            FormulaKind::Cast(inner, proof) => {
                let node = TypeNode::Cast(self.ty(inner)?, self.coercion(proof)?);
                Ok(self.intern(node))
            }
            _ => Err(not_a_type(formula.span)),
        }
    }

    /// Variables become indices as they are met: closing each body afterwards would be quadratic.
    fn binding(
        &mut self,
        binders: &[Binder],
        body: &Formula,
        node: fn(Symbol, Kind, Type) -> TypeNode<Targets>,
    ) -> Outcome<Type> {
        let mut quantifiers = Vec::new();
        for binder in binders {
            if let Binder::Type(name, kind) = binder {
                quantifiers.push((name.symbol, self.kind(kind)?));
                self.scope.foralls += 1;
                let innermost = self.intern(TypeNode::Bound(0));
                self.scope.bind(*name, Meaning::Type(innermost, self.scope.foralls));
            } else if let Binder::Abbreviation(abbreviation) = binder {
                self.abbreviate(abbreviation)?;
            }
        }
        let body = self.ty(body)?;
        let quantify = |body, (name, kind)| self.intern(node(name, kind, body));
        Ok(quantifiers.into_iter().rfold(body, quantify))
    }

    /// `ty`, which was written under `foralls` binders, as it is written here.
    fn move_inwards(&mut self, ty: Type, foralls: u32, span: Span) -> Outcome<Type> {
        let moved = self.shift(ty, self.scope.foralls - foralls, 0);
        if self.shifted.len() > self.max_shifted {
            let message = "this abbreviation stands for too many different types under `forall`s";
            return Err(Diagnostic::new(codes::TOO_LARGE, span, message));
        }
        Ok(moved)
    }

    /// The same for a proof, whose types have indices if it is that of a cast.
    fn move_proof_inwards(
        &mut self,
        proof: Coercion,
        foralls: u32,
        span: Span,
    ) -> Outcome<Coercion> {
        if foralls == 0 || foralls == self.scope.foralls {
            return Ok(proof);
        }
        let holder = self.intern(TypeNode::Cast(Type::TYPE, proof));
        let holder = self.move_inwards(holder, foralls, span)?;
        Ok(if let TypeNode::Cast(_, moved) = self.program.store[holder] { moved } else { proof })
    }

    /// Adds `amount` to each index that reaches past the nearest `own` binders.
    fn shift(&mut self, ty: Type, amount: u32, own: u32) -> Type {
        if amount == 0
            || self.program.store.loose(ty) <= own
            || self.shifted.len() > self.max_shifted
        {
            return ty;
        }
        let node = self.program.store[ty];
        if let TypeNode::Bound(index) = node {
            return self.intern(TypeNode::Bound(index + amount));
        }
        if let Some(&moved) = self.shifted.get(&(ty, amount, own)) {
            return moved;
        }
        let mut children = Vec::new();
        self.program.store.map_children(node, |_, child, under| {
            children.push((child, under));
            child
        });
        let shift = |(child, under)| deep(|| self.shift(child, amount, own + under));
        let mut children = children.into_iter().map(shift).collect::<Vec<_>>().into_iter();
        let node =
            self.program.store.map_children(node, |_, old, _| children.next().unwrap_or(old));
        let moved = self.intern(node);
        self.shifted.insert((ty, amount, own), moved);
        moved
    }

    pub fn coercion(&mut self, formula: &Formula) -> Outcome<Coercion> {
        deep(|| {
            let (head, operands) = spine(formula);
            if let Some(word) = self.word(head)? {
                return self.built_in_proof(word, operands, formula.span);
            }
            match self.head(head, Sort::Proof)? {
                Some(Global::Data(data)) => {
                    let arguments = self.congruent(operands)?;
                    Ok(self.congruence(TypeNode::Data(data), &arguments))
                }
                Some(Global::Constructor(constructor)) => {
                    let arguments = self.congruent(operands)?;
                    Ok(self.congruence(TypeNode::Promoted(constructor), &arguments))
                }
                Some(Global::Family(family)) => {
                    let (own, further) = self.saturate(family, operands, formula.span)?;
                    let (own, further) = (self.congruent(own)?, self.congruent(further)?);
                    let own = self.program.store.intern_coercions(&own);
                    let head = self.prove(CoercionNode::Family(family, own));
                    Ok(self.apply_all(head, &further))
                }
                Some(Global::Axiom(axiom)) => {
                    let count = operands.iter().take_while(|operand| operand.marked).count();
                    let types = self.types(&operands[..count])?;
                    let head = self.program.store.axiom(axiom, &types);
                    self.apply_or_instantiate(head, &operands[count..])
                }
                Some(Global::Definition(_)) | None => {
                    let head = self.scoped(|resolver| resolver.unapplied_coercion(head))?;
                    self.apply_or_instantiate(head, operands)
                }
            }
        })
    }

    /// The arguments of a congruence, among which `@t` is `<t>`.
    fn congruent(&mut self, operands: &[Operand]) -> Outcome<Vec<Coercion>> {
        let argument = |Operand { marked, formula }: &Operand| match marked {
            true => self.ty(formula).map(|ty| self.program.store.refl(ty)),
            false => self.coercion(formula),
        };
        operands.iter().map(argument).collect()
    }

    /// See Note [Congruences].
    fn congruence(&mut self, constructor: TypeNode<Targets>, arguments: &[Coercion]) -> Coercion {
        let store = &mut self.program.store;
        let fixed: Vec<_> = arguments.iter().map_while(|&proof| store.as_refl(proof)).collect();
        let constructor = store.intern(constructor);
        let head = store.apply_all(constructor, &fixed);
        let head = store.refl(head);
        self.apply_all(head, &arguments[fixed.len()..])
    }

    fn apply_all(&mut self, head: Coercion, arguments: &[Coercion]) -> Coercion {
        arguments.iter().fold(head, |head, &next| self.prove(CoercionNode::Apply(head, next)))
    }

    pub fn apply_or_instantiate(
        &mut self,
        head: Coercion,
        operands: &[Operand],
    ) -> Outcome<Coercion> {
        operands.iter().try_fold(head, |head, Operand { marked, formula }| {
            let node = match marked {
                true => CoercionNode::Instantiate(head, self.ty(formula)?),
                false => CoercionNode::Apply(head, self.coercion(formula)?),
            };
            Ok(self.prove(node))
        })
    }

    fn unapplied_coercion(&mut self, formula: &Formula) -> Outcome<Coercion> {
        let node = match &*formula.kind {
            FormulaKind::Function(..) | FormulaKind::Literal(_) | FormulaKind::Cast(..) => {
                return Err(not_a_coercion(formula.span));
            }
            FormulaKind::Stated(inner, sides) => self.stated(inner, sides, formula.span)?,
            FormulaKind::Name(name) => {
                return match self.scope.find(Sort::Proof, *name) {
                    Some(Meaning::Proof(proof, foralls)) => {
                        self.move_proof_inwards(proof, foralls, name.span)
                    }
                    _ => Err(not_a_coercion(name.span)),
                };
            }
            FormulaKind::Round(parts) if parts.len() == 1 => return self.coercion(&parts[0]),
            FormulaKind::Round(parts) => {
                let data = tuple(parts.len(), formula.span)?;
                let parts = parts.iter().map(|part| self.coercion(part));
                let parts = parts.collect::<Outcome<Vec<_>>>()?;
                return Ok(self.congruence(TypeNode::Data(data), &parts));
            }
            FormulaKind::Forall(binders, body) => {
                let (variables, body) = (self.type_variables(binders)?, self.coercion(body)?);
                let quantify = |body, variable| self.prove(CoercionNode::Forall(variable, body));
                return Ok(variables.into_iter().rfold(body, quantify));
            }
            FormulaKind::Let(abbreviation, body) => {
                self.abbreviate(abbreviation)?;
                return self.coercion(body);
            }
            FormulaKind::Guard(Sides::Pair(_), _) => return Err(not_a_coercion(formula.span)),
            FormulaKind::Guard(Sides::Equation(left, role, right), body) => CoercionNode::Guard(
                self.coercion(left)?,
                self.coercion(right)?,
                self.coercion(body)?,
                *role,
            ),
            FormulaKind::Refl(ty) => CoercionNode::Refl(self.ty(ty)?),
            FormulaKind::Trans(first, second) => {
                CoercionNode::Trans(self.coercion(first)?, self.coercion(second)?)
            }
            FormulaKind::Operator(operator, inner) => {
                let inner = self.coercion(inner)?;
                match *operator {
                    Operator::Sym => CoercionNode::Sym(inner),
                    Operator::Left => CoercionNode::Left(inner),
                    Operator::Right => CoercionNode::Right(inner),
                    Operator::Part(part) => CoercionNode::Part(part, inner),
                }
            }
            FormulaKind::Apply(..)
            | FormulaKind::Promoted(_)
            | FormulaKind::Axiom(_)
            | FormulaKind::Builtin(_) => return self.coercion(formula),
        };
        Ok(self.prove(node))
    }
}
