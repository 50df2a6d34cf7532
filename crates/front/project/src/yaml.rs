//! A YAML document as a tree whose nodes know their places.

use crate::{Fault, MOST_NESTED, Storage};
use gadtc_base::{Map, OrderedMap};
use saphyr_parser::{Event, Parser, ScalarStyle, StrInput};
use std::{ops::Range, path::Path, rc::Rc};

/// How many files one document may bring in.
const MOST_FILES: usize = 50;

/// An alias shares the node of its anchor.
pub struct Node {
    pub value: Value,
    pub range: Range<usize>,
    height: usize,
}

pub enum Value {
    Null,
    Text(String),
    List(Vec<Rc<Node>>),
    /// Each key once, with any `<<` merged in.
    Object(OrderedMap<String, Rc<Node>>),
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    pub fn get(&self, key: &str) -> Option<&Rc<Self>> {
        if let Value::Object(fields) = &self.value { fields.get(key) } else { None }
    }

    /// The keys and values of an object, in order.
    pub fn fields(&self) -> impl Iterator<Item = (&str, &Rc<Self>)> {
        let fields = if let Value::Object(fields) = &self.value { Some(fields) } else { None };
        fields.into_iter().flatten().map(|(key, value)| (key.as_str(), value))
    }

    /// The elements of a list. Anything else is a list of itself.
    pub fn elements(self: &Rc<Self>) -> &[Rc<Self>] {
        match &self.value {
            Value::List(elements) => elements,
            Value::Null => &[],
            _ => std::slice::from_ref(self),
        }
    }
}

/// Reads a document and the files that it names.
pub struct Loader<'a> {
    storage: &'a dyn Storage,
    folder: &'a Path,
    files: usize,
}

impl<'a> Loader<'a> {
    pub fn new(storage: &'a dyn Storage, folder: &'a Path) -> Self {
        Self { storage, folder, files: 0 }
    }

    pub fn parse(&mut self, text: &str) -> Result<Rc<Node>, Fault> {
        self.document(text, None, 0)
    }

    /// The document in another file. All its nodes are at `range`, where it is named.
    pub fn load(
        &mut self,
        name: &str,
        range: &Range<usize>,
        depth: usize,
    ) -> Result<Rc<Node>, Fault> {
        self.files += 1;
        if self.files > MOST_FILES {
            return Err(Fault::new(range, format!("this brings in more than {MOST_FILES} files")));
        }
        let text = self.storage.read(&self.folder.join(name));
        let text = text.unwrap_or_else(|| Err(format!("there is no file `{name}`")));
        self.document(&text.map_err(|why| Fault::new(range, why))?, Some(range.clone()), depth)
    }

    fn document(
        &mut self,
        text: &str,
        place: Option<Range<usize>>,
        depth: usize,
    ) -> Result<Rc<Node>, Fault> {
        let offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]).collect();
        let events = Parser::new_from_str(text);
        let mut builder = Builder { loader: self, events, offsets, place, anchors: Map::default() };
        let empty = || Rc::new(Node { value: Value::Null, range: 0..0, height: 0 });
        Ok(builder.node(depth)?.unwrap_or_else(empty))
    }
}

struct Builder<'l, 'a, 't> {
    loader: &'l mut Loader<'a>,
    events: Parser<'t, StrInput<'t>>,
    /// The offset of each character, since the parser counts those.
    offsets: Vec<usize>,
    place: Option<Range<usize>>,
    anchors: Map<usize, Rc<Node>>,
}

impl Builder<'_, '_, '_> {
    fn range(&self, characters: Range<usize>) -> Range<usize> {
        let offset = |index: usize| self.offsets[index.min(self.offsets.len() - 1)];
        self.place.clone().unwrap_or(offset(characters.start)..offset(characters.end))
    }

    /// The next node, or `None` at the end of what holds it.
    fn node(&mut self, depth: usize) -> Result<Option<Rc<Node>>, Fault> {
        let Some(event) = self.events.next() else { return Ok(None) };
        let (event, span) = event.map_err(|error| {
            let at = error.marker().index();
            Fault::new(&self.range(at..at + 1), format!("this is not YAML: {}", error.info()))
        })?;
        let range = self.range(span.start.index()..span.end.index().max(span.start.index()));
        let too_deep = || Err(Fault::new(&range, "this nests too deeply"));
        let (value, anchor, height) = match event {
            _ if depth > MOST_NESTED => return too_deep(),
            Event::StreamStart | Event::DocumentStart(_) => return self.node(depth),
            Event::Alias(anchor) => {
                let circular = || Fault::new(&range, "this alias is inside its own anchor");
                return self.anchors.get(&anchor).cloned().map(Some).ok_or_else(circular);
            }
            Event::Scalar(name, _, anchor, Some(tag)) if tag.suffix == "include" => {
                let node = self.loader.load(&name, &range, depth + 1)?;
                self.anchors.insert(anchor, node.clone());
                return Ok(Some(node));
            }
            Event::Scalar(text, ScalarStyle::Plain, anchor, _)
                if ["", "~", "null"].contains(&&*text) =>
            {
                (Value::Null, anchor, 0)
            }
            Event::Scalar(text, _, anchor, _) => (Value::Text(text.into_owned()), anchor, 0),
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                let parts = std::iter::from_fn(|| self.node(depth + 1).transpose());
                let parts: Vec<_> = parts.collect::<Result<_, _>>()?;
                let height = parts.iter().map(|part| part.height + 1).max().unwrap_or(0);
                let is_list = matches!(event, Event::SequenceStart(..));
                (if is_list { Value::List(parts) } else { object(&parts) }, anchor, height)
            }
            _ => return Ok(None),
        };
        if height > MOST_NESTED {
            return too_deep();
        }
        let node = Rc::new(Node { value, range, height });
        self.anchors.insert(anchor, node.clone());
        Ok(Some(node))
    }
}

/// The object whose keys and values alternate in `parts`. Its own keys win over merged ones.
fn object(parts: &[Rc<Node>]) -> Value {
    let pairs = || parts.as_chunks().0.iter().filter_map(|[key, value]| Some((key.text()?, value)));
    let merged = pairs().filter(|&(key, _)| key == "<<").flat_map(|(_, value)| value.elements());
    let mut fields = OrderedMap::default();
    for (key, value) in
        pairs().filter(|&(key, _)| key != "<<").chain(merged.flat_map(|it| it.fields()))
    {
        fields.entry(key.to_owned()).or_insert_with(|| value.clone());
    }
    Value::Object(fields)
}
