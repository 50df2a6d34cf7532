//! A missing case, written as patterns.

use super::run::Run;
use super::values::{Answer, Knowledge, ValueId};
use crate::PatternNotation;
use crate::naming::segment;
use gadtc_base::surface::ConstructorStyle;
use gadtc_fc::builtin;

/// How many levels of a value are shown.
const DEEPEST: u32 = 12;
/// How many subjects, or fields of one constructor, are shown.
const WIDEST: usize = 12;

impl Run<'_, '_, '_> {
    /// The subjects. The values from `unasked` on were made up to show that the others exist, and
    /// are left out.
    pub fn example(&self, unasked: ValueId) -> String {
        match self.subjects[..] {
            [only] => self.pattern(only, unasked, 0).0,
            _ => self.arguments(&self.subjects, unasked, 0).join(" "),
        }
    }

    fn arguments(&self, values: &[ValueId], unasked: ValueId, depth: u32) -> Vec<String> {
        let argument = |&value: &ValueId| match self.pattern(value, unasked, depth) {
            (text, true) => text,
            (text, false) => format!("({text})"),
        };
        values
            .iter()
            .take(WIDEST)
            .map(argument)
            .chain((values.len() > WIDEST).then(|| "...".into()))
            .collect()
    }

    /// A pattern for `value`, and whether it can be an argument as it is.
    fn pattern(&self, value: ValueId, unasked: ValueId, depth: u32) -> (String, bool) {
        let notation = self.data_types.notation;
        let (constructor, fields) = match self.description(value) {
            _ if value >= unasked || depth == DEEPEST => return ("_".into(), true),
            Knowledge::Built(constructor, _, fields) => (constructor, fields),
            Knowledge::Literal(answer) => return literal(answer, notation),
            Knowledge::Excluding(excluded) => {
                let other = match excluded.iter().next() {
                    Some(Answer::Number(_)) => (0_u32..)
                        .map(|number| Answer::Number(number.into()))
                        .find(|other| !excluded.contains(other)),
                    Some(Answer::Character(_)) => (u32::from('a')..)
                        .map(Answer::Character)
                        .find(|other| !excluded.contains(other)),
                    _ => None,
                };
                return other.map_or(("_".into(), true), |other| literal(&other, notation));
            }
            Knowledge::Unevaluated => return ("_".into(), true),
        };
        if builtin::tuple_size(constructor.data).is_some() {
            let parts: Vec<_> =
                fields.iter().map(|&field| self.pattern(field, unasked, depth + 1).0).collect();
            return (format!("({})", parts.join(", ")), true);
        }
        if constructor.fc == builtin::CONS {
            // `:` groups to the right, so its tail needs no parentheses.
            let head = self.arguments(&fields[..1], unasked, depth + 1).concat();
            let tail = self.pattern(fields[1], unasked, depth + 1).0;
            let cons = if notation == PatternNotation::Ml { "::" } else { ":" };
            return (format!("{head} {cons} {tail}"), false);
        }
        if notation == PatternNotation::Ml && fields.len() > 1 {
            let shown = fields.iter().take(WIDEST);
            let parts: Vec<_> = shown.map(|&it| self.pattern(it, unasked, depth + 1).0).collect();
            let is_blank = fields.len() > WIDEST || parts.iter().all(|part| part == "_");
            let argument = if is_blank { "_".into() } else { format!("({})", parts.join(", ")) };
            return (format!("{} {argument}", segment(constructor.name)), false);
        }
        let mut words = self.arguments(fields, unasked, depth + 1);
        if constructor.style == ConstructorStyle::Infix && constructor.name.is_operator() {
            words.insert(1, constructor.name.to_string());
        } else {
            words.insert(0, segment(constructor.name));
        }
        (words.join(" "), fields.is_empty())
    }
}

fn literal(answer: &Answer, notation: PatternNotation) -> (String, bool) {
    let is_ml = notation == PatternNotation::Ml;
    match answer {
        Answer::Number(number) if is_ml => (number.to_string().replace('-', "~"), true),
        Answer::Number(number) => (number.to_string(), number.sign() != num_bigint::Sign::Minus),
        Answer::Character(code) => {
            match char::from_u32(*code).filter(|c| c.is_alphanumeric() || *c == ' ') {
                Some(plain) if is_ml => (format!("#\"{plain}\""), true),
                None if is_ml => (format!("#\"\\{code:03}\""), true),
                Some(plain) => (format!("'{plain}'"), true),
                None => (format!("'\\{code}'"), true),
            }
        }
        Answer::Constructor(_) => ("_".into(), true),
    }
}
