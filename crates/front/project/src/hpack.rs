//! The package that a `package.yaml` describes.

use crate::condition::{self, FlagDefaults};
use crate::package::{Component, Entry, Field, Package};
use crate::paths::Folder;
use crate::yaml::{Loader, Node, Value};
use crate::{Fault, Storage};
use gadtc_base::{Set, deep};
use std::rc::Rc;

/// The language of a component that names none.
const DEFAULT_LANGUAGE: &str = "Haskell2010";

fn is_true(node: &Node) -> bool {
    node.text().is_some_and(|text| ["true", "yes", "on"].contains(&&*text.to_lowercase()))
}

/// Reads a whole file in `folder`. What it steps over is added to `faults`.
pub fn read(
    text: &str,
    folder: &Folder,
    storage: &dyn Storage,
    faults: &mut Vec<Fault>,
) -> Result<Package, Fault> {
    let mut loader = Loader::new(storage, &folder.given);
    let top = loader.parse(text)?;
    if !matches!(top.value, Value::Object(_)) {
        return Err(Fault::new(&top.range, "expected the fields of a package"));
    }
    let flags = top.get("flags").into_iter().flat_map(|flags| flags.fields());
    let flags = flags.map(|(name, flag)| {
        (name.to_lowercase(), flag.get("default").is_none_or(|it| is_true(it)))
    });
    let mut reader = Reader { loader, flags: flags.collect(), faults };

    let mut common = Part::default();
    let (field, text) = (Field::Language, DEFAULT_LANGUAGE.to_owned());
    common.component.entries.insert(Entry { field, text, range: 0..0 });
    reader.add(&top, &mut common)?;

    let text_of = |key| top.get(key).and_then(|node| node.text()).map(str::to_owned);
    let name = text_of("name").or_else(|| Some(folder.absolute.file_name()?.to_str()?.to_owned()));
    let mut components = Vec::new();
    for (key, node) in top.fields() {
        let members: Vec<_> = match key {
            "library" => vec![(name.clone(), node)],
            "executable" => vec![(None, node)],
            "internal-libraries" => node.fields().map(|it| (Some(it.0.to_owned()), it.1)).collect(),
            "executables" | "tests" | "benchmarks" => {
                node.fields().map(|it| (None, it.1)).collect()
            }
            _ => Vec::new(),
        };
        for (library, node) in members {
            let mut part = Part { component: common.component.clone(), ..Part::default() };
            reader.add(node, &mut part)?;
            components.push(Component { library, ..part.component });
        }
    }
    Ok(Package { version: text_of("version"), components })
}

/// A component in the making.
#[derive(Default)]
struct Part {
    component: Component,
    /// The objects that are in it already. Aliases may lead to one any number of times.
    added: Set<*const Node>,
    /// The documents that those are in, which are kept so that no address is used twice.
    documents: Vec<Rc<Node>>,
}

struct Reader<'a> {
    loader: Loader<'a>,
    flags: FlagDefaults,
    faults: &'a mut Vec<Fault>,
}

impl Reader<'_> {
    fn add(&mut self, object: &Rc<Node>, part: &mut Part) -> Result<(), Fault> {
        if matches!(object.value, Value::Text(_) | Value::List(_)) {
            return Err(Fault::new(&object.range, "expected fields here"));
        }
        if !part.added.insert(Rc::as_ptr(object)) {
            return Ok(());
        }
        let all = |key| object.get(key).map_or(&[][..], Node::elements);
        all("defaults").iter().try_for_each(|defaults| self.defaults(defaults, part))?;
        for (field, node) in object.fields().filter_map(|it| Some((Field::named(it.0)?, it.1))) {
            for element in node.elements() {
                let range = &element.range;
                let entry = |text| Entry { field, text, range: range.clone() };
                part.component.entries.extend(texts(field, element)?.into_iter().map(entry));
            }
        }
        for conditional in all("when") {
            if let Some(branch) = self.branch(conditional)? {
                deep(|| self.add(branch, part))?;
            }
        }
        let mut verbatim = all("verbatim").iter().filter(|node| node.text().is_none());
        verbatim.try_for_each(|fields| deep(|| self.add(fields, part)))
    }

    fn defaults(&mut self, defaults: &Node, part: &mut Part) -> Result<(), Fault> {
        let Some(local) = defaults.get("local") else {
            let message = "these defaults would have to be fetched, so they are ignored";
            self.faults.push(Fault::new(&defaults.range, message));
            return Ok(());
        };
        let name = local.text().ok_or_else(|| Fault::new(&local.range, "expected a path here"))?;
        let document = self.loader.load(name, &local.range, 0)?;
        part.documents.push(document.clone());
        deep(|| self.add(&document, part))
    }

    /// The fields of a conditional that apply.
    fn branch<'n>(&self, conditional: &'n Rc<Node>) -> Result<Option<&'n Rc<Node>>, Fault> {
        let test = conditional.get("condition").and_then(|it| Some((it.text()?, &it.range)));
        let (test, range) =
            test.ok_or_else(|| Fault::new(&conditional.range, "this `when` has no `condition`"))?;
        let holds = condition::holds(test, &self.flags).map_err(|why| Fault::new(range, why))?;
        Ok(if holds {
            conditional.get("then").or(Some(conditional))
        } else {
            conditional.get("else")
        })
    }
}

/// The entries that one element of a field gives.
fn texts(field: Field, element: &Node) -> Result<Vec<String>, Fault> {
    let words = |text| field.entries(text).into_iter().map(|(_, word)| word);
    match (&element.value, field) {
        (Value::Null, _) => Ok(Vec::new()),
        (Value::Text(path), Field::SourceFolders | Field::HeaderFolders) => Ok(vec![path.clone()]),
        (Value::Text(main), Field::Main) => Ok(vec![main_file(main)]),
        (Value::Text(text), _) => Ok(words(text).collect()),
        (Value::Object(_), Field::Dependencies) => Ok(match element.get("name") {
            Some(name) => name.text().into_iter().flat_map(words).collect(),
            None => element.fields().flat_map(|(name, _)| words(name)).collect(),
        }),
        _ => Err(Fault::new(&element.range, "expected a word or a list of words here")),
    }
}

/// The file that `main` names, perhaps by its module or by a function of that.
fn main_file(main: &str) -> String {
    if [".hs", ".lhs"].iter().any(|ending| main.ends_with(ending)) {
        return main.to_owned();
    }
    let module: Vec<_> = main.split('.').filter(|it| it.starts_with(char::is_uppercase)).collect();
    module.join("/") + ".hs"
}
