//! Building, matching and updating records.

use super::applications::Operand;
use super::patterns::{Part, Patterns};
use crate::codes;
use crate::derive::Builder;
use crate::inference::{Fallible, Inference, Reported, global};
use gadtc_base::{Diagnostic, Set, Span, symbol};
use gadtc_lower::Constructor;
use gadtc_lower::typed::{Expr, Group, Member, Pattern, Variable};
use gadtc_solver::Ty;
use gadtc_syntax::ast::{self, Expression, FieldUse, GlobalId, LocalId, Name};

fn position_of(constructor: &Constructor, field: &Name) -> Option<usize> {
    constructor.fields.iter().position(|known| known.label == Some(global(field)))
}

impl Inference<'_> {
    /// What `uses` gives for each field of `constructor`.
    fn by_position<'u, T>(
        &mut self,
        constructor: &Constructor,
        uses: &'u [FieldUse<T>],
    ) -> Fallible<Vec<Option<&'u T>>> {
        let mut values = vec![None; constructor.fields.len()];
        for FieldUse { field, value } in uses {
            let Some(position) = position_of(constructor, field) else {
                let message = format!(
                    "the {} `{}` has no field `{}`",
                    self.noun_for(constructor),
                    constructor.name,
                    field.text
                );
                return self.fail(codes::BAD_RECORD, field.span, message);
            };
            values[position] = Some(value);
        }
        Ok(values)
    }

    pub fn check_record_pattern<'p>(
        &mut self,
        name: &Name,
        uses: &'p [FieldUse<ast::Pattern>],
        ty: Ty,
        span: Span,
        state: &mut Patterns,
    ) -> Pattern {
        let known =
            self.constructor(global(name)).filter(|known| self.by_position(known, uses).is_ok());
        let Some(constructor) = known else {
            return self.skip_parts(uses.iter().map(|field| Part::Written(&field.value)), state);
        };
        // Fields are matched in the order in which they are written.
        let place = |FieldUse { field, value }: &'p FieldUse<_>| {
            Some((position_of(&constructor, field)?, Part::Written(value)))
        };
        let parts: Vec<_> = uses.iter().filter_map(place).collect();
        self.match_constructor(constructor, &parts, ty, span, state)
    }

    pub fn check_construction(
        &mut self,
        name: &Name,
        uses: &[FieldUse<Expression>],
        expected: Ty,
        span: Span,
    ) -> Expr {
        let Some(constructor) = self.constructor(global(name)) else { return Expr::Error };
        let Ok(given) = self.by_position(&constructor, uses) else { return Expr::Error };
        let mut stand_ins = Vec::new();
        for (field, _) in constructor.fields.iter().zip(&given).filter(|(_, given)| given.is_none())
        {
            let which = field.label.map_or("a field".into(), |label| {
                format!("the field `{}`", self.names[label].text)
            });
            let message = format!("`{}` is built without {which}", name.text);
            if field.strict {
                self.report(Diagnostic::new(
                    codes::BAD_RECORD,
                    span,
                    format!("{message}, which is strict"),
                ));
            }
            stand_ins.push(Builder::new(self, span).failure(&message));
        }
        let mut stand_ins = stand_ins.iter();
        let operands: Vec<_> = given
            .into_iter()
            .filter_map(|given| given.or_else(|| stand_ins.next()))
            .map(Operand::Value)
            .collect();
        let Ok((callee, _)) = self.builder(name, &[], name.span) else { return Expr::Error };
        self.apply(callee, &operands, expected, span)
    }

    fn has_hidden_type(&mut self, owner: GlobalId, field: &Name) -> bool {
        let Some(constructor) = self.constructor(owner) else { return false };
        let types = self.solver.rigids_for(&constructor.variables, &[]);
        let ty = position_of(&constructor, field)
            .map(|at| self.types().instantiate(constructor.fields[at].ty, &types));
        let result = self.types().instantiate(constructor.written_result, &types);
        let shown = self.view().variables(&[result]);
        self.view().variables(ty.as_slice()).iter().any(|variable| !shown.contains(variable))
    }

    /// The constructors that have every field of an update.
    fn updated_constructors(
        &mut self,
        uses: &[FieldUse<Expression>],
        span: Span,
    ) -> Fallible<Vec<GlobalId>> {
        let mut common: Option<Vec<GlobalId>> = None;
        for FieldUse { field, .. } in uses {
            let Some(owners) = self.entities.fields.get(&global(field)).cloned() else {
                if self.has_failed && self.value(global(field)).is_none() {
                    return Err(self.meet_lost_name());
                }
                return self.fail(
                    codes::BAD_RECORD,
                    field.span,
                    format!("`{}` is not a field of a record", field.text),
                );
            };
            common.get_or_insert_with(|| owners.clone()).retain(|owner| owners.contains(owner));
            if self.has_hidden_type(owners[0], field) {
                let message = format!(
                    "the field `{}` cannot be updated, since its type is hidden",
                    field.text
                );
                return self.fail(codes::BAD_RECORD, field.span, message);
            }
        }
        common.filter(|common| !common.is_empty()).map_or_else(
            || self.fail(codes::BAD_RECORD, span, "no constructor has all of these fields"),
            Ok,
        )
    }

    /// An update is a `case` that rebuilds the record. It may change a variable of the record's
    /// type only if nothing but the updated fields mentions it.
    pub fn check_update(
        &mut self,
        record: &Expression,
        uses: &[FieldUse<Expression>],
        expected: Ty,
        span: Span,
    ) -> Fallible<Expr> {
        let owners = self.updated_constructors(uses, span)?;
        let first = self.constructor(owners[0]).ok_or(Reported)?;
        let before = self.solver.metas_for(&first.variables, &[]);
        let subject = self.entities.data_types.synonym(&first).map(|synonym| synonym.subject);
        let is_updated =
            |label| uses.iter().any(|FieldUse { field, .. }| Some(global(field)) == label);
        let kept =
            first.fields.iter().filter(|field| !is_updated(field.label)).map(|field| field.ty);
        let kept: Vec<Ty> =
            kept.chain(first.context[first.implied_equations..].iter().copied()).collect();
        let kept = self.types().instantiate_all(&kept, &before);
        let fixed: Set<Ty> = self.view().variables(&kept).into_iter().collect();
        let known: Vec<_> = before.iter().map(|ty| fixed.contains(ty).then_some(*ty)).collect();
        let after = self.solver.metas_for(&first.variables, &known);

        let [mut input, mut output] = [&before, &after].map(|types| match subject {
            Some(subject) => self.types().instantiate(subject, &types[..first.parameters.0.len()]),
            None => self.types().instantiate(first.written_result, types),
        });
        let (cast, record) = if first.implied_equations == 0 {
            (self.fit(output, expected, span), self.check(record, input))
        } else {
            let parameters = &before[..first.parameters.0.len()];
            let found = self.solver.metas_for(&first.parameters, &[]);
            let found_type = self.types().instantiate(first.result, &found);
            let mut value = self.check(record, found_type);
            if self.solver.could_solve(found_type, input) {
                value = value.cast(self.fit(found_type, input, record.span), record.span);
            } else {
                // Only the match can tell that the record has the constructor's type. So each index
                // stays as it is, and the constructor is built under the match's equations.
                let written = self.view().variables(&[input]);
                let mut arguments = found.clone();
                for (at, _) in parameters.iter().enumerate().filter(|(_, p)| written.contains(p)) {
                    self.fit(found[at], before[at], span);
                    arguments[at] = after[at];
                }
                (input, output) = (found_type, self.types().instantiate(first.result, &arguments));
            }
            (self.fit(output, expected, span), value)
        };
        let (mut groups, mut values) = (Vec::new(), Vec::<(GlobalId, LocalId)>::new());
        for FieldUse { field, value } in uses {
            let position = position_of(&first, field).ok_or(Reported)?;
            let ty = self.types().instantiate(first.fields[position].ty, &after);
            let local = self
                .fresh_local(if field.text.is_operator() { symbol!("x") } else { field.text }, ty);
            let members =
                vec![Member { variable: Variable::Local(local), ty, value: self.check(value, ty) }];
            groups.push(Group { members, ..Group::default() });
            values.push((global(field), local));
        }
        let mut build = Builder::new(self, span);
        let clauses: Vec<_> =
            owners.iter().map(|&owner| build.update_clause(owner, &values)).collect();
        Ok(self
            .check_case(record, input, &clauses, output, None)
            .within(groups, output)
            .cast(cast, span))
    }
}
