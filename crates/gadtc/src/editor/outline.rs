//! The declarations of a document, for an editor's list of them.

use super::session::Session;
use gadtc_base::Span;
use gadtc_lsp::{OutlineEntry, OutlineKind};
use gadtc_syntax::ast::{
    BindingKind, Bindings, DataBody, InstanceBody, Name, TypeBody, TypeDeclaration,
};

/// The most words of a head that has no name.
const MOST_WORDS: usize = 12;

impl Session<'_> {
    pub fn outline(&self) -> Vec<OutlineEntry> {
        let all = &self.main.module.declarations;
        let own = all.types.iter().filter(|it| !it.span.range().is_empty());
        let mut entries: Vec<_> = own.map(|it| self.type_entry(it)).collect();
        for instance in &all.instances {
            let parts = match &instance.body {
                InstanceBody::Written { methods, .. } => {
                    self.bindings(methods, OutlineKind::Method)
                }
                InstanceBody::Derived(_) => Vec::new(),
            };
            let entry =
                self.headed("instance ", instance.ty.span, instance.span, OutlineKind::Instance);
            entries.push(OutlineEntry { parts, ..entry });
        }
        for instance in &all.data_instances {
            let entry = self.headed("data ", instance.left.span, instance.span, OutlineKind::Data);
            entries.push(OutlineEntry { parts: self.constructors(&instance.body), ..entry });
        }
        entries.extend(self.bindings(&all.values, OutlineKind::Function));
        entries.sort_by_key(|entry| entry.whole.start);
        entries
    }

    fn entry(&self, name: String, head: Span, whole: Span, kind: OutlineKind) -> OutlineEntry {
        let (head, whole) = (self.edits.moved(head), self.edits.moved(whole));
        let (whole, parts) = (whole.to(head), Vec::new());
        OutlineEntry {
            name,
            kind,
            whole: whole.start..whole.end,
            head: head.start..head.end,
            parts,
        }
    }

    fn named(&self, name: &Name, whole: Span, kind: OutlineKind) -> OutlineEntry {
        self.entry(name.to_string(), name.span, whole, kind)
    }

    /// An entry that goes by the text of its head.
    fn headed(&self, keyword: &str, head: Span, whole: Span, kind: OutlineKind) -> OutlineEntry {
        let words = self.input.text[self.edits.moved(head).range()].split_whitespace();
        let words: Vec<_> = words.take(MOST_WORDS).collect();
        self.entry(format!("{keyword}{}", words.join(" ")), head, whole, kind)
    }

    fn type_entry(&self, declaration: &TypeDeclaration) -> OutlineEntry {
        let (kind, parts) = match &declaration.body {
            TypeBody::Data(body) => (OutlineKind::Data, self.constructors(body)),
            TypeBody::Class(class) => {
                let families = class.families.iter().map(|family| self.type_entry(family));
                let methods = class.methods.signatures.iter();
                let methods = methods.map(|it| self.named(&it.name, it.span, OutlineKind::Method));
                (OutlineKind::Class, families.chain(methods).collect())
            }
            TypeBody::Synonym(_) => (OutlineKind::Synonym, Vec::new()),
            _ => (OutlineKind::Family, Vec::new()),
        };
        OutlineEntry { parts, ..self.named(&declaration.head.name, declaration.span, kind) }
    }

    fn constructors(&self, body: &DataBody) -> Vec<OutlineEntry> {
        let entries = body.constructors.iter().map(|constructor| {
            let labels = constructor.fields.iter().flat_map(|field| &field.label);
            let parts = labels.map(|it| self.named(it, it.span, OutlineKind::Field)).collect();
            let entry = self.named(&constructor.name, constructor.span, OutlineKind::Constructor);
            OutlineEntry { parts, ..entry }
        });
        entries.collect()
    }

    fn bindings(&self, block: &Bindings, kind: OutlineKind) -> Vec<OutlineEntry> {
        let entries = block.bindings.iter().map(|binding| match &binding.kind {
            BindingKind::Function(name, _) => self.named(name, binding.span, kind),
            BindingKind::Pattern(pattern, _) => self.headed("", pattern.span, binding.span, kind),
            BindingKind::Synonym(it) => {
                self.named(&it.name, binding.span, OutlineKind::Constructor)
            }
        });
        entries.collect()
    }
}
