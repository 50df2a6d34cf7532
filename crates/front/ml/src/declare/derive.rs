//! The equality of a data type, and how its values are printed. Each is a dictionary.

use crate::elaborator::{Elaborator, Fallible};
use crate::infer::demanded;
use crate::output::Need;
use crate::sugar::At;
use gadtc_base::Set;
use gadtc_fc::DefinitionId;
use gadtc_lower::Constructor;
use gadtc_lower::typed::{Member, Variable};
use gadtc_ml_syntax::ast::{Expression, ExpressionKind, Name};
use gadtc_solver::{Ty, TyConId, TyNode, Visibility};
use std::sync::Arc;

type Writer = fn(At, &[Arc<Constructor>]) -> Expression;

fn field_names(at: At, stem: &str, constructor: &Constructor) -> Vec<Name> {
    (0..constructor.fields.len()).map(|index| at.name(&format!("{stem} {index}"))).collect()
}

fn pattern(at: At, constructor: &Constructor, fields: &[Name]) -> gadtc_ml_syntax::ast::Pattern {
    let name = Name { text: constructor.name, span: at.0 };
    at.constructed(name, fields.iter().map(|&field| at.binder(field)).collect())
}

fn equality(at: At, constructors: &[Arc<Constructor>]) -> Expression {
    let clause = |constructor: &Arc<Constructor>| {
        let [ours, theirs] = ["x", "y"].map(|stem| field_names(at, stem, constructor));
        let tests = ours
            .iter()
            .zip(&theirs)
            .map(|(&x, &y)| at.construct("=", vec![at.variable(x), at.variable(y)]));
        let all =
            tests.rev().reduce(|rest, first| at.expression(ExpressionKind::AndAlso(first, rest)));
        let same = at
            .clause(pattern(at, constructor, &theirs), all.unwrap_or_else(|| at.call("true", [])));
        let other =
            (constructors.len() > 1).then(|| at.clause(at.wildcard(), at.call("false", [])));
        let second = at.expression(ExpressionKind::Fn([same].into_iter().chain(other).collect()));
        at.clause(pattern(at, constructor, &ours), second)
    };
    at.call(
        "equality",
        [at.expression(ExpressionKind::Fn(constructors.iter().map(clause).collect()))],
    )
}

fn display(at: At, constructors: &[Arc<Constructor>]) -> Expression {
    let clause = |constructor: &Arc<Constructor>| {
        let (fields, name) =
            (field_names(at, "x", constructor), at.text(constructor.name.as_str()));
        let parts: Vec<_> =
            fields.iter().map(|&field| at.call("shown", [at.variable(field)])).collect();
        let body = match &parts[..] {
            [] => at.call("atom", [name]),
            [only] => at.call("applied", [name, only.clone()]),
            _ => at.call(
                "applied",
                [name, at.call("tupled", [at.expression(ExpressionKind::List(parts))])],
            ),
        };
        at.clause(pattern(at, constructor, &fields), body)
    };
    at.call(
        "display",
        [at.expression(ExpressionKind::Fn(constructors.iter().map(clause).collect()))],
    )
}

impl Elaborator<'_> {
    /// Gives their dictionaries to some data types that are declared together.
    pub fn derive(&mut self, cons: &[TyConId]) -> Fallible<()> {
        let mut comparable = cons.to_vec();
        loop {
            let (assumed, before) = (comparable.iter().copied().collect(), comparable.len());
            comparable.retain(|&con| {
                self.constructors_of(con).iter().all(|it| self.admits_equality(it, &assumed))
            });
            if comparable.len() == before {
                break;
            }
        }
        self.instances_for("Equality", &comparable, equality)?;
        self.instances_for("Display", if self.prints_values { cons } else { &[] }, display)
    }

    fn admits_equality(&self, constructor: &Constructor, assumed: &Set<TyConId>) -> bool {
        let (types, class) = (self.view(), self.library_con("Equality"));
        let (mut pending, mut seen) =
            (Vec::from_iter(constructor.fields.iter().map(|it| it.ty)), Set::default());
        while let Some(ty) = pending.pop() {
            match types.head(ty) {
                _ if !seen.insert(ty) || matches!(types.view(ty), TyNode::Bound(_)) => {}
                Some(TyConId::IO_REF) => {}
                Some(con) if assumed.contains(&con) || self.instances.contains(&(class, con)) => {
                    pending.extend(types.spine(ty).1);
                }
                _ => return false,
            }
        }
        constructor.is_plain()
    }

    fn instances_for(&mut self, class: &str, cons: &[TyConId], write: Writer) -> Fallible<()> {
        let declared: Vec<_> = cons.iter().map(|&con| self.declare_instance(class, con)).collect();
        for (&con, (definition, ty)) in cons.iter().zip(declared) {
            let span = self.program.origins.span(self.program.definitions[definition].site);
            let source = write(At(span), &self.constructors_of(con));
            let value = self
                .under_quantifiers(ty, demanded(span), |this, ty| this.check(&source, ty))?
                .expr;
            self.output.members.push(Member { variable: Variable::Global(definition), ty, value });
        }
        Ok(())
    }

    /// The instance asks the same of each parameter.
    fn declare_instance(&mut self, class: &str, con: TyConId) -> (DefinitionId, Ty) {
        let data = self.data_of(con);
        let (parameters, declared) =
            (self.output.parameters[&data].clone(), &self.program.data[data]);
        let (name, span) =
            (format!("{class}.{}", declared.name), self.program.origins.span(declared.site));
        let arguments = self.view().rigids(&parameters);
        let whole = self.applied(con, &arguments);
        let body = arguments.iter().rfold(self.library_type(class, &[whole]), |body, &argument| {
            let constraint = self.library_type(class, &[argument]);
            self.types().qualify(constraint, body)
        });
        let variables: Vec<_> = parameters.iter().map(|&it| (it, Visibility::Inferred)).collect();
        let (definition, ty) =
            (self.new_definition(&name, span, Need::IfUsed), self.types().forall(&variables, body));
        self.add_instance(definition, ty);
        (definition, ty)
    }
}
