//! The translation of types. `⟦τ⟧` is `τ` with the data type of functions for `(->)`.

use crate::positions::{Position, Positions, Scheme, Uses};
use crate::{codes, names::Target};
use gadtc_fc::{
    CoVar, Coercion, ConstructorId, DataId, Diagnostic, Equation, FamilyId, Kind, Map, Site, Store,
    TyVar, Type, TypeNode, deep,
};
use gadtc_rewrite::Copier;

/// Types with arrows that were each put for a variable that is both a kind and a type.
pub struct Clash {
    pub types: Vec<Type>,
    /// About the first of them.
    pub refusal: Box<Diagnostic>,
}

/// Translates types and coercions. The declarations must stay as they were while it does.
pub struct Translator<'p> {
    pub target: Target<'p>,
    pub positions: Positions,
    /// The data type that takes the place of `(->)`.
    pub functions: DataId,
    /// See Note [Witnesses].
    pub witness: Option<ConstructorId>,
    /// For each translated assumption, the kind and the two sides of its equation.
    pub claims: Map<CoVar, [Type; 3]>,
    pub coercions: Map<Coercion, Coercion>,
    /// The place to blame.
    pub site: Site,
    pub clash: Option<Clash>,
    kinds: Copier,
    types: Map<Type, Type>,
    assumptions: Map<CoVar, CoVar>,
    /// How many `forall`s are open.
    level: usize,
}

impl<'p> Translator<'p> {
    pub fn new(target: Target<'p>, functions: DataId, kinds: Copier) -> Self {
        Self {
            target,
            positions: Positions::default(),
            functions,
            witness: None,
            claims: Map::default(),
            coercions: Map::default(),
            site: Site::NONE,
            clash: None,
            kinds,
            types: Map::default(),
            assumptions: Map::default(),
            level: 0,
        }
    }

    pub fn store(&mut self) -> &mut Store {
        &mut self.target.program.store
    }

    /// The type of functions between two translated types.
    pub fn function(&mut self, from: Type, to: Type) -> Type {
        self.target.program.store.data(self.functions, &[from, to])
    }

    /// See Note [Kinds keep their arrows].
    pub fn kind(&mut self, kind: Kind) -> Kind {
        self.kinds.ty(self.target.program, kind)
    }

    /// Makes `ty` keep its arrows in every position.
    pub fn keep(&mut self, ty: Type) {
        let kind = self.kind(ty);
        self.types.insert(ty, kind);
    }

    pub fn variable(&mut self, variable: TyVar) -> TyVar {
        self.kinds.variable(self.target.program, variable)
    }

    pub fn variables(&mut self, variables: &[TyVar]) -> Vec<TyVar> {
        variables.iter().map(|&variable| self.variable(variable)).collect()
    }

    pub fn equation(&mut self, equation: Equation) -> Equation {
        Equation::nominal(self.ty(equation.left), self.ty(equation.right))
    }

    /// The translated kind and sides of `equation`.
    pub fn claim(&mut self, equation: Equation) -> [Type; 3] {
        let kind = self.positions.typer.kind(self.target.program, equation.left);
        [self.kind(kind), self.ty(equation.left), self.ty(equation.right)]
    }

    pub fn assumption(&mut self, variable: CoVar) -> CoVar {
        if let Some(&done) = self.assumptions.get(&variable) {
            return done;
        }
        let info = self.store()[variable];
        let claim @ [_, left, right] = self.claim(info.equation);
        let done = self.store().fresh_assumption(info.name, Equation::nominal(left, right));
        let origins = &mut self.target.program.origins.assumptions;
        origins.extend(origins.get(&variable).map(|&origin| (done, origin)));
        self.assumptions.insert(variable, done);
        self.claims.insert(done, claim);
        done
    }

    /// ```text
    /// ⟦(->)⟧ = Function      ⟦{σ₁ ~ σ₂} => τ⟧ = Function (Witness ⟦σ₁⟧ ⟦σ₂⟧) ⟦τ⟧
    /// ```
    pub fn ty(&mut self, ty: Type) -> Type {
        if let Some(&done) = self.types.get(&ty) {
            return done;
        }
        let done = deep(|| self.translate(ty));
        self.types.insert(ty, done);
        done
    }

    fn translate(&mut self, ty: Type) -> Type {
        match self.store()[ty] {
            _ if ty == Type::ARROW => self.target.program.store.data(self.functions, &[]),
            TypeNode::Other(never, ..) => match never {},
            TypeNode::Data(_) | TypeNode::Bound(_) | TypeNode::Literal(_) => ty,
            TypeNode::Cast(..) => gadtc_rewrite::refused(),
            TypeNode::Variable(_) | TypeNode::Promoted(_) => self.kind(ty),
            TypeNode::Apply(function, argument) => {
                let position = self.positions.argument(self.target.program, function);
                let (function, argument) = (self.ty(function), self.at(position, argument));
                self.store().apply(function, argument)
            }
            TypeNode::Family(family, arguments) => {
                let arguments = self.store()[arguments].to_vec();
                let arguments = self.family_arguments(family, &arguments);
                self.store().family(family, &arguments)
            }
            TypeNode::Forall(..) => {
                let (variables, body) = self.positions.open(self.target.program, ty, self.level);
                self.level += variables.len();
                let body = self.ty(body);
                self.level -= variables.len();
                let variables = self.variables(&variables);
                self.store().forall(&variables, body)
            }
            TypeNode::Guard(equation, body) => {
                let claim = self.claim(equation);
                let (witness, body) = (self.witness_applied(&claim), self.ty(body));
                self.function(witness, body)
            }
        }
    }

    pub fn family_arguments(&mut self, family: FamilyId, arguments: &[Type]) -> Vec<Type> {
        let positions = self.positions.family(self.target.program, family);
        positions.iter().zip(arguments).map(|(&position, &ty)| self.at(position, ty)).collect()
    }

    fn at(&mut self, position: Position, ty: Type) -> Type {
        match position {
            Position::Type => self.ty(ty),
            Position::Kind => self.kind(ty),
        }
    }

    /// Translates what is put for the first variables of `schemes`, which bind the same ones.
    pub fn instance(&mut self, schemes: &[Scheme], arguments: &[Type]) -> Vec<Type> {
        let translate = |(index, &argument): (usize, &Type)| {
            let (ty, kind) = (self.ty(argument), self.kind(argument));
            if ty == kind {
                return ty;
            }
            let uses = |&scheme| self.positions.uses(self.target.program, scheme)[index];
            let uses: Vec<Uses> = schemes.iter().map(uses).collect();
            let Some(as_kind) = uses.iter().find(|uses| uses.as_kind) else { return ty };
            if uses.iter().any(|uses| uses.as_type) {
                self.record_clash(as_kind, argument);
            }
            kind
        };
        arguments.iter().enumerate().map(translate).collect()
    }

    fn record_clash(&mut self, Uses { name, .. }: &Uses, ty: Type) {
        let span = self.target.program.origins.span(self.site);
        let clash = self.clash.get_or_insert_with(|| {
            let message = format!(
                "`{name}` is used both as a kind and as a type, and here it holds a function arrow"
            );
            let refusal = Diagnostic::new(codes::KIND_AND_TYPE, span, message)
                .help("this pass replaces `->` in types, and must keep it in kinds");
            Clash { types: Vec::new(), refusal: Box::new(refusal) }
        });
        clash.types.push(ty);
    }
}
