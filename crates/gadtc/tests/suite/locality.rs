//! Adding, removing or editing one definition changes no line of any other's text.

use crate::support::{Sample, for_each};
use gadtc::Target;
use std::ops::Range;

/// A source file as lines, with the lines that each of its functions takes up.
struct Outline<'a> {
    lines: Vec<&'a str>,
    functions: Vec<(&'a str, Range<usize>)>,
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

impl<'a> Outline<'a> {
    /// A function runs from its signature over the equations that start with its name.
    fn of(text: &'a str) -> Self {
        let lines: Vec<_> = text.lines().collect();
        let function = |(start, line): (usize, &&'a str)| {
            let name = line.split_once(" :: ")?.0;
            let belongs = |line: &&&str| {
                line.starts_with(' ') || line.split(|c| !is_in_name(c)).next() == Some(name)
            };
            let length = lines[start..].iter().take_while(belongs).count();
            (name.chars().all(is_in_name) && length > 1).then_some((name, start..start + length))
        };
        let functions = lines.iter().enumerate().filter_map(function).collect();
        Self { lines, functions }
    }

    /// The text with `replacement` in place of these lines.
    fn with(&self, range: Range<usize>, replacement: &str) -> String {
        [&self.lines[..range.start], &[replacement], &self.lines[range.end..]].concat().join("\n")
    }
}

/// The declarations of a translation in order, without those that `skipped` defines.
fn others(source: &Sample, text: String, skipped: &str) -> Vec<String> {
    let text = Sample { name: source.name.clone(), text }.translation(Target::Fc).text;
    let is_skipped = |declaration: &&str| declaration.starts_with(&format!("def {skipped} :"));
    text.trim_end().split("\n\n").filter(|it| !is_skipped(it)).map(str::to_owned).collect()
}

/// It takes a name, a fresh number or a shared type of every sort that another might want.
const INTRUDER: &str = "
intruder :: forall a b. (Show a, a ~ [b]) => a -> Either b Int -> String
intruder x (Left _) | [y] <- x = show (let arg1 = GT; fail = arg1 in (large, large, fail, [y] :: a))
  where large = ((((), 'a'), (True, [LT])), (((), 'b'), (False, [[(), ()]])), ((), 'c', \"\"))
intruder _ (Right 0) = \"\"
";

#[test]
fn adding_a_definition_anywhere_changes_no_other() {
    for_each(Sample::runnable(), |source| {
        let (outline, before) =
            (Outline::of(&source.text), others(source, source.text.clone(), ""));
        let starts: Vec<_> = outline.functions.iter().map(|(_, lines)| lines.start).collect();
        for place in [starts[0], starts[starts.len() / 2], outline.lines.len()] {
            let after = others(source, outline.with(place..place, INTRUDER), "intruder");
            assert_eq!(after, before, "with a definition added at line {place}");
        }
    });
}

#[test]
fn editing_any_definition_changes_no_other() {
    for_each(Sample::runnable(), |source| {
        let outline = Outline::of(&source.text);
        assert!(!outline.functions.is_empty());
        let whole = others(source, source.text.clone(), "");
        for (name, lines) in &outline.functions {
            let is_equation = |&line: &usize| !outline.lines[line].starts_with(' ');
            let body = lines.clone().skip(1).find(is_equation).unwrap()..lines.end;
            let edited = outline.with(body, &format!("{name} = {name}"));
            let after = others(source, edited, "");
            assert_eq!(after.len(), whole.len(), "with `{name}` edited");
            let changed: Vec<_> =
                after.iter().zip(&whole).filter(|(new, old)| new != old).collect();
            let is_own = |text: &str| text.starts_with(&format!("def {name} :"));
            assert!(matches!(changed[..], [(new, _)] if is_own(new)), "`{name}`: {changed:#?}");
        }
    });
}

/// Functions go one at a time, each once nothing that is left names it.
#[test]
fn removing_a_definition_changes_no_other() {
    for_each(Sample::runnable(), |source| {
        let (mut text, mut removed) = (source.text.clone(), 0);
        let mut before = others(source, text.clone(), "");
        loop {
            let outline = Outline::of(&text);
            let unused = outline.functions.iter().find_map(|(name, lines)| {
                let rest = outline.with(lines.clone(), "");
                let code = rest.lines().filter(|line| !line.starts_with("--"));
                let is_named =
                    code.flat_map(|line| line.split(|c| !is_in_name(c))).any(|it| it == *name);
                (!is_named).then(|| (name.to_string(), rest))
            });
            let Some((name, rest)) = unused else { break };
            // A module named `Main` must have its `main`.
            text = rest.replace("module Main where", "");
            before.retain(|declaration| !declaration.starts_with(&format!("def {name} :")));
            assert_eq!(others(source, text.clone(), ""), before, "with `{name}` removed");
            removed += 1;
        }
        assert!(removed > 0);
    });
}

#[test]
fn an_instance_keeps_its_name_when_a_like_one_is_added() {
    let text = |instances: &str| {
        let source = format!("class C a\n{instances}instance C [Bool]\n");
        gadtc::compile(&gadtc::Input::source("a.hs", source), &gadtc::Options::default())
            .unwrap()
            .text()
    };
    for instances in ["", "instance C [Int]\n"] {
        assert!(text(instances).contains("def C.List.Bool : C @Type [Bool]"));
    }
}
