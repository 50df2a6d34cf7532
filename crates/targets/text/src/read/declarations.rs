//! Adds declarations to the program in two passes, so that they may come in any order: the first
//! makes a blank one for each name, and the second fills them in.

use super::{
    quote,
    scope::{Outcome, Resolver, duplicate},
    tree::{self, Binder, Declaration, DeclarationKind, Formula, Name, Sides},
};
use crate::{codes, globals::Global};
use gadtc_calculi::{Declaration as Declared, isomorphism_names};
use gadtc_fc::{
    Axiom, AxiomId, Body, Constructor, Data, DataForm, DataId, Definition, Diagnostic, Family,
    FamilyForm, FamilyId, Field, Home, Item, Role, Roles, Site, Symbol, TyVar, Type, TypeNode,
    builtin,
};
use std::sync::Arc;

impl Resolver<'_> {
    pub fn declarations(&mut self, declarations: Vec<Declaration>) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        let items: Vec<_> = declarations.iter().map(|one| self.declare(one, &mut errors)).collect();
        for (declaration, &item) in declarations.into_iter().zip(&items) {
            errors.extend(self.define(&declaration, item).err());
        }
        self.program.items.extend(items);
        errors
    }

    fn site(&self, global: Global) -> Site {
        match global {
            Global::Data(id) => self.program.data[id].site,
            Global::Family(id) => self.program.families[id].site,
            Global::Constructor(id) => self.program.constructors[id].site,
            Global::Axiom(id) => self.program.axioms[id].site,
            Global::Definition(id) => self.program.definitions[id].site,
        }
    }

    fn claim(&mut self, name: Name, global: Global, errors: &mut Vec<Diagnostic>) {
        if let Some(holder) = self.globals.declare(Home::User, name.symbol, global) {
            errors.push(duplicate(name, self.program.origins.span(self.site(holder))));
        }
    }

    fn declare(&mut self, declaration: &Declaration, errors: &mut Vec<Diagnostic>) -> Item {
        let (name, home) = (declaration.name.symbol, Home::User);
        let site = self.program.origins.site(declaration.name.span);
        let (item, global) = match &declaration.kind {
            DeclarationKind::Data(form, _, constructors) => {
                let names = constructors.iter().map(|one| one.name).collect();
                self.declare_data(name, site, *form, names, errors)
            }
            DeclarationKind::Recursive(_) => {
                let names =
                    isomorphism_names(name).map(|symbol| Name { symbol, ..declaration.name });
                let (item, global) =
                    self.declare_data(name, site, DataForm::Primitive, names.into(), errors);
                self.program.other.insert(item, Declared::Recursive { unfolding: Type::TYPE });
                (item, global)
            }
            kind @ (DeclarationKind::Family(..) | DeclarationKind::Constant(_)) => {
                let equations =
                    if let DeclarationKind::Family(_, all) = kind { all } else { &None };
                // Until the parameters are read, only their number matters.
                let count =
                    declaration.binders.iter().filter(|b| matches!(b, Binder::Type(..))).count();
                let parameters =
                    vec![self.program.families[builtin::ARBITRARY].parameters[0]; count];
                let form = if equations.is_some() { FamilyForm::Closed } else { FamilyForm::Open };
                let mut axioms = Vec::new();
                for equation in equations.iter().flatten() {
                    if let Item::Axiom(axiom) = self.declare(equation, errors) {
                        axioms.push(axiom);
                    }
                }
                let blank =
                    Family { name, home, site, form, parameters, result: Type::TYPE, axioms };
                let family = self.program.families.push(blank);
                (Item::Family(family), Global::Family(family))
            }
            DeclarationKind::Axiom(_) => {
                let (family, variables, arguments) = (builtin::ARBITRARY, Vec::new(), Vec::new());
                let blank =
                    Axiom { name, home, site, family, variables, arguments, result: Type::TYPE };
                let axiom = self.program.axioms.push(blank);
                (Item::Axiom(axiom), Global::Axiom(axiom))
            }
            DeclarationKind::Definition(..)
            | DeclarationKind::Assumption(..)
            | DeclarationKind::LeftOut(_) => {
                let blank = Definition { name, home, site, ty: Type::TYPE, body: Body::Primitive };
                let definition = self.program.definitions.push(blank);
                (Item::Definition(definition), Global::Definition(definition))
            }
        };
        self.claim(declaration.name, global, errors);
        item
    }

    fn declare_data(
        &mut self,
        name: Symbol,
        site: Site,
        form: DataForm,
        names: Vec<Name>,
        errors: &mut Vec<Diagnostic>,
    ) -> (Item, Global) {
        let (home, (parameters, roles, constructors)) = (Home::User, Default::default());
        let data = self.program.data.push(Data {
            name,
            home,
            site,
            form,
            parameters,
            roles,
            constructors,
        });
        for name in names {
            let (site, (hidden, equations, fields)) =
                (self.program.origins.site(name.span), Default::default());
            let blank =
                Constructor { name: name.symbol, site, data, tag: 0, hidden, equations, fields };
            let constructor = self.program.add_constructor(blank);
            self.claim(name, Global::Constructor(constructor), errors);
        }
        (Item::Data(data), Global::Data(data))
    }

    fn define(&mut self, declaration: &Declaration, item: Item) -> Outcome<()> {
        let binders = &declaration.binders;
        match (&declaration.kind, item) {
            (DeclarationKind::Data(_, roles, constructors), Item::Data(id)) => {
                self.scoped(|resolver| resolver.data(id, binders, constructors))?;
                roles.iter().try_for_each(|words| self.roles(id, words))
            }
            (DeclarationKind::Recursive(unfolding), Item::Data(id)) => {
                let (parameters, unfolding) = self.under(binders, unfolding)?;
                self.program.data[id].parameters = parameters;
                self.program.other.insert(item, Declared::Recursive { unfolding });
                Ok(())
            }
            (DeclarationKind::Constant(kind), Item::Family(id)) => {
                self.program.other.insert(item, Declared::Constant);
                self.family(id, binders, kind)
            }
            (DeclarationKind::Family(result, equations), Item::Family(id)) => {
                self.family(id, binders, result)?;
                for (position, equation) in equations.iter().flatten().enumerate() {
                    let axiom = self.program.families[id].axioms[position];
                    if let DeclarationKind::Axiom(sides) = &equation.kind {
                        self.scoped(|it| it.axiom(axiom, &equation.binders, sides, Some(id)))?;
                    }
                }
                Ok(())
            }
            (DeclarationKind::Axiom(sides), Item::Axiom(id)) => {
                self.scoped(|resolver| resolver.axiom(id, binders, sides, None))
            }
            (DeclarationKind::Definition(ty, body), Item::Definition(id)) => {
                self.locals = 0;
                self.program.definitions[id].ty = self.ty(ty)?;
                self.program.definitions[id].body = Body::Term(Arc::new(self.term(body)?));
                Ok(())
            }
            (DeclarationKind::LeftOut(ty), Item::Definition(id)) => {
                self.program.definitions[id].ty = self.ty(ty)?;
                self.program.definitions[id].body = Body::Assumed;
                Ok(())
            }
            (DeclarationKind::Assumption(ty, note), Item::Definition(id)) => {
                self.program.definitions[id].ty = self.ty(ty)?;
                let note = self.literals[*note].clone();
                self.program.other.insert(item, Declared::Assumption { note });
                Ok(())
            }
            _ => unreachable!("`declare` makes an item of the declaration's own kind"),
        }
    }

    /// Some parameters, and a type in their scope.
    fn under(&mut self, binders: &[Binder], ty: &Formula) -> Outcome<(Vec<TyVar>, Type)> {
        self.scoped(|it| Ok((it.type_variables(binders)?, it.ty(ty)?)))
    }

    fn family(&mut self, id: FamilyId, binders: &[Binder], result: &Formula) -> Outcome<()> {
        let (parameters, result) = self.under(binders, result)?;
        let family = &mut self.program.families[id];
        (family.parameters, family.result) = (parameters, result);
        Ok(())
    }

    fn data(&mut self, id: DataId, binders: &[Binder], all: &[tree::Constructor]) -> Outcome<()> {
        self.program.data[id].parameters = self.type_variables(binders)?;
        for (tag, written) in all.iter().enumerate() {
            let mark = self.scope.mark();
            let hidden = self.type_variables(&written.hidden)?;
            let equations = written.equations.iter().map(|sides| self.equation(sides));
            let equations = equations.collect::<Outcome<_>>()?;
            let fields = written.fields.iter();
            let fields =
                fields.map(|&(strictness, ref ty)| Ok(Field { ty: self.ty(ty)?, strictness }));
            let fields = fields.collect::<Outcome<_>>()?;
            self.scope.leave(mark);
            let blank = &mut self.program.constructors[self.program.data[id].constructors[tag]];
            (blank.hidden, blank.equations, blank.fields) = (hidden, equations, fields);
        }
        Ok(())
    }

    /// Declares the roles that `words` name, which are at least one.
    fn roles(&mut self, id: DataId, words: &[Name]) -> Outcome<()> {
        let role = |word: &Name| {
            Role::ALL.into_iter().find(|role| role.name() == word.symbol.as_str()).ok_or_else(
                || {
                    let message = "a role is `nominal`, `representational` or `phantom`";
                    Diagnostic::new(codes::BAD_ROLES, word.span, message)
                },
            )
        };
        let (roles, data) =
            (words.iter().map(role).collect::<Outcome<_>>()?, &mut self.program.data[id]);
        if words.len() != data.parameters.len() {
            let (name, due, given) =
                (quote(data.name.as_str()), data.parameters.len(), words.len());
            let message =
                format!("wrong number of roles for {name}: expected {due}, found {given}");
            return Err(Diagnostic::new(
                codes::BAD_ROLES,
                words[0].span.to(words[given - 1].span),
                message,
            ));
        }
        data.roles = Roles::Declared(roles);
        Ok(())
    }

    /// Fills in an axiom that stands inside the closed family `owner`, or on its own.
    fn axiom(
        &mut self,
        id: AxiomId,
        binders: &[Binder],
        sides: &Sides,
        owner: Option<FamilyId>,
    ) -> Outcome<()> {
        let (variables, equation) = (self.type_variables(binders)?, self.equation(sides)?);
        let (Sides::Equation(first, ..) | Sides::Pair(first)) = sides;
        let refuse = |message| Err(Diagnostic::new(codes::BAD_AXIOM, first.span, message));
        if equation.role != Role::Nominal {
            return refuse("an axiom must be a nominal equation, written with `~`".into());
        }
        let TypeNode::Family(family, arguments) = self.program.store[equation.left] else {
            return refuse(
                "the left side of an axiom must be a family with exactly its arguments".into(),
            );
        };
        let name = |family: FamilyId| quote(self.program.families[family].name.as_str());
        match owner {
            Some(owner) if owner == family => {}
            Some(owner) => {
                return refuse(format!(
                    "an axiom of {} cannot be about {}",
                    name(owner),
                    name(family)
                ));
            }
            None if self.program.families[family].form == FamilyForm::Closed => {
                return refuse(format!(
                    "the family {} is closed, so no axiom can be added",
                    name(family)
                ));
            }
            None => self.program.families[family].axioms.push(id),
        }
        let axiom = &mut self.program.axioms[id];
        (axiom.family, axiom.variables, axiom.result) = (family, variables, equation.right);
        axiom.arguments = self.program.store[arguments].to_vec();
        Ok(())
    }
}
