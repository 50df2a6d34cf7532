//! The package that a `.cabal` file describes.

use crate::Fault;
use crate::condition::{self, FlagDefaults};
use crate::outline::{self, Contents, Item, Line};
use crate::package::{Component, Entry, Field, Package};
use gadtc_base::Map;

const COMPONENTS: [&str; 5] =
    ["library", "executable", "test-suite", "benchmark", "foreign-library"];
const OTHER_SECTIONS: [&str; 3] = ["flag", "source-repository", "custom-setup"];

/// The first word of the field `name` among `items`.
fn word_of<'t>(items: &[Item<'t>], name: &str) -> Option<&'t str> {
    items.iter().find_map(|item| match &item.contents {
        Contents::Field(lines) if item.name == name => {
            lines.iter().find_map(|(_, line)| line.split_whitespace().next())
        }
        _ => None,
    })
}

fn entries(field: Field, lines: &[Line<'_>]) -> impl Iterator<Item = Entry> {
    lines.iter().flat_map(move |&(start, line)| {
        field.entries(line).into_iter().map(move |(offset, text)| {
            let range = start + offset..start + line.ceil_char_boundary(offset + text.len());
            Entry { field, text, range }
        })
    })
}

/// Reads a whole file. What it steps over is added to `faults`.
pub fn read(text: &str, faults: &mut Vec<Fault>) -> Result<Package, Fault> {
    let items = outline::parse(text)?;
    let mut reader = Reader { flags: FlagDefaults::default(), common: Map::default() };
    for item in items.iter().filter(|item| item.name == "flag") {
        if let Contents::Section(name, fields) = &item.contents {
            let is_off =
                word_of(fields, "default").is_some_and(|it| it.eq_ignore_ascii_case("false"));
            reader.flags.insert(name.to_lowercase(), !is_off);
        }
    }
    let package_name = word_of(&items, "name").unwrap_or_default();
    let mut components = Vec::new();
    for item in &items {
        let Contents::Section(name, inside) = &item.contents else { continue };
        let name = name.trim_matches('"');
        match item.name.as_str() {
            "common" => _ = reader.common.insert(name, reader.component(inside)?),
            kind if COMPONENTS.contains(&kind) => {
                let name = if name.is_empty() { package_name } else { name };
                let library = (kind == "library").then(|| name.to_owned());
                components.push(Component { library, ..reader.component(inside)? });
            }
            kind if OTHER_SECTIONS.contains(&kind) || kind.starts_with("x-") => {}
            kind => faults.push(Fault::new(
                &item.range,
                format!("`{kind}` is neither a section nor followed by `:`, so it is ignored"),
            )),
        }
    }
    if components.is_empty() {
        components = reader.without_sections(&items, package_name)?;
    }
    Ok(Package { version: word_of(&items, "version").map(str::to_owned), components })
}

struct Reader<'t> {
    flags: FlagDefaults,
    /// The common stanzas so far.
    common: Map<&'t str, Component>,
}

impl Reader<'_> {
    fn component(&self, items: &[Item<'_>]) -> Result<Component, Fault> {
        let mut component = Component::default();
        self.add(items, &mut component).map(|()| component)
    }

    fn add(&self, items: &[Item<'_>], component: &mut Component) -> Result<(), Fault> {
        // After `if` or `elif`, whether a branch has been taken.
        let mut is_decided = None;
        for Item { name, range, contents } in items {
            let previous = is_decided.take();
            match (name.as_str(), contents) {
                ("import", Contents::Field(lines)) => {
                    for Entry { text, range, .. } in entries(Field::Modules, lines) {
                        let message = format!("no common stanza `{text}` comes before this");
                        let common = self.common.get(&*text).ok_or(Fault::new(&range, message))?;
                        component.entries.extend(common.entries.iter().cloned());
                    }
                }
                (_, Contents::Field(lines)) => {
                    let field = Field::named(name).into_iter();
                    component.entries.extend(field.flat_map(|field| entries(field, lines)));
                }
                ("if" | "elif" | "else", Contents::Section(test, inside)) => {
                    let was_decided = if name == "if" { Some(false) } else { previous };
                    let was_decided = was_decided.ok_or_else(|| {
                        Fault::new(range, format!("this `{name}` follows no `if`"))
                    })?;
                    let holds = name == "else"
                        || condition::holds(test, &self.flags)
                            .map_err(|it| Fault::new(range, it))?;
                    if holds && !was_decided {
                        self.add(inside, component)?;
                    }
                    is_decided = (name != "else").then_some(holds || was_decided);
                }
                (_, Contents::Section(..)) => {
                    return Err(Fault::new(range, format!("expected `:` after `{name}`")));
                }
            }
        }
        Ok(())
    }

    /// In the oldest format the library's fields come first, and `executable:` starts a program's.
    fn without_sections(&self, items: &[Item<'_>], name: &str) -> Result<Vec<Component>, Fault> {
        let mut components = Vec::new();
        for run in items.chunk_by(|_, next| next.name != "executable") {
            let library = (run[0].name != "executable").then(|| name.to_owned());
            let mut component = Component { library, ..Component::default() };
            for field in run.iter().filter(|item| matches!(item.contents, Contents::Field(_))) {
                self.add(std::slice::from_ref(field), &mut component)?;
            }
            components.extend(Some(component).filter(|it| !it.entries.is_empty()));
        }
        Ok(components)
    }
}
