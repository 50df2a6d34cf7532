//! Types: a guard becomes a function of a proof, and a promoted constructor a constant.
//! See Note [Terms first, then types].

use super::{Functions, leibniz, unused_name};
use gadtc_fc::{
    ConstructorId, DefinitionId, Family, FamilyForm, Home, Item, Map, PartMut, Program, Set,
    Symbol, Term, TyVar, Type, TypeNode, deep,
};
use gadtc_kernel::Typer;

pub struct Retyper<'a> {
    pub program: &'a mut Program,
    typer: Typer,
    changes: Map<Type, bool>,
    types: Map<Type, Type>,
    variables: Map<TyVar, TyVar>,
    functions: &'a mut Functions,
    /// The constants that were made for promoted constructors.
    pub constants: Vec<Item>,
    taken_names: Set<Symbol>,
}

impl<'a> Retyper<'a> {
    pub fn new(program: &'a mut Program, typer: Typer, functions: &'a mut Functions) -> Self {
        let data = program.data.iter().map(|data| data.name);
        let taken_names = data.chain(program.families.iter().map(|family| family.name)).collect();
        let (changes, types, variables) = Default::default();
        Self {
            program,
            typer,
            changes,
            types,
            variables,
            functions,
            constants: Vec::new(),
            taken_names,
        }
    }

    fn changes(&mut self, ty: Type) -> bool {
        if let Some(&known) = self.changes.get(&ty) {
            return known;
        }
        let program = &self.program;
        let changes = match program.store[ty] {
            TypeNode::Guard(..) => true,
            TypeNode::Promoted(id) => {
                program.data[program.constructors[id].data].home == Home::User
            }
            node => {
                let mut parts = Vec::new();
                program.store.each_child(node, |child| parts.push(child));
                if let TypeNode::Variable(variable) = node {
                    parts.push(program.store[variable].kind);
                }
                parts.into_iter().any(|part| deep(|| self.changes(part)))
            }
        };
        self.changes.insert(ty, changes);
        changes
    }

    fn variable(&mut self, variable: TyVar) -> TyVar {
        let info = self.program.store[variable];
        if !self.changes(info.kind) {
            return variable;
        }
        let kind = self.ty(info.kind);
        let fresh = || self.program.store.fresh_type_variable(info.name, kind);
        *self.variables.entry(variable).or_insert_with(fresh)
    }

    pub fn variables(&mut self, variables: Vec<TyVar>) -> Vec<TyVar> {
        variables.into_iter().map(|variable| self.variable(variable)).collect()
    }

    pub fn ty(&mut self, ty: Type) -> Type {
        if !self.changes(ty) {
            return ty;
        }
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let done = deep(|| self.rewrite(ty));
        self.types.insert(ty, done);
        done
    }

    fn rewrite(&mut self, ty: Type) -> Type {
        match self.program.store[ty] {
            TypeNode::Variable(variable) => {
                let variable = self.variable(variable);
                self.program.store.variable(variable)
            }
            TypeNode::Promoted(constructor) => self.constant(constructor),
            // A guard inside may need the kinds of these variables.
            TypeNode::Forall(..) => {
                let (variables, body) = self.program.store.open_foralls(ty);
                let (variables, body) = (self.variables(variables), self.ty(body));
                self.program.store.forall(&variables, body)
            }
            TypeNode::Guard(equation, body) => {
                let kind = self.typer.kind(self.program, equation.left);
                let proof = leibniz(&mut self.program.store, kind, equation);
                let function = self.program.store.arrow(proof, body);
                self.ty(function)
            }
            node => {
                let mut parts = Vec::new();
                self.program.store.each_child(node, |child| parts.push(child));
                parts.iter_mut().for_each(|part| *part = self.ty(*part));
                let (store, mut parts) = (&mut self.program.store, parts.into_iter());
                let node = store.map_children(node, |_, old, _| parts.next().unwrap_or(old));
                store.intern(node)
            }
        }
    }

    fn constant(&mut self, id: ConstructorId) -> Type {
        let kind = self.program.constructor_type(id);
        let (result, constructor) = (self.ty(kind), &self.program.constructors[id]);
        let family = self.program.families.push(Family {
            name: unused_name(&mut self.taken_names, constructor.name.as_str()),
            home: Home::User,
            site: constructor.site,
            form: FamilyForm::Open,
            parameters: Vec::new(),
            result,
            axioms: Vec::new(),
        });
        self.constants.push(Item::Family(family));
        self.program.store.family(family, &[])
    }

    pub fn definition(&mut self, id: DefinitionId) {
        self.program.definitions[id].ty = self.ty(self.program.definitions[id].ty);
        let Some(mut body) = self.program.take_body(id) else { return };
        self.term(&mut body);
        self.program.set_body(id, body);
    }

    /// Constants are declared in the order in which they are met: in the kinds of a term's
    /// variables, then in its types, then in the terms inside it.
    fn term(&mut self, term: &mut Term) {
        term.each_part_mut(|part| {
            if let PartMut::Variable(variable) = part {
                *variable = self.variable(*variable);
            }
        });
        term.each_part_mut(|part| {
            let PartMut::Type(ty) = part else { return };
            match self.functions.0.get(ty) {
                Some(&(binders, forall)) => {
                    let forall = self.ty(forall);
                    self.functions.0.insert(*ty, (binders, forall));
                }
                None => *ty = self.ty(*ty),
            }
        });
        term.each_child_mut(|child| deep(|| self.term(child)));
    }
}
