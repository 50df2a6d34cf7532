//! What one module adds to a program; see Note [Volumes].

use crate::{
    Axiom, AxiomId, Body, ConstructorId, DataId, Definition, DefinitionId, FamilyId, Origins,
    Program, Site,
};
use gadtc_base::volume::{Additive, Reader, Writer};

gadtc_base::additive!(Origins {
    assumptions, merged, patterns, evidence, notations, synonyms, left_out, source_names,
    class_parts, derived, impossible;
    sites
});

impl Program {
    /// Stores what has been declared since `earlier`. The bodies are set aside, and must become
    /// [`Self::stored`] when this is loaded.
    pub fn save(&self, earlier: &Self, out: &mut Writer) {
        let sites = (&earlier.origins.sites.own, &self.origins.sites.own);
        out.announce::<DataId>(earlier.data.len()..self.data.len());
        out.announce::<ConstructorId>(earlier.constructors.len()..self.constructors.len());
        out.announce::<FamilyId>(earlier.families.len()..self.families.len());
        out.announce::<AxiomId>(earlier.axioms.len()..self.axioms.len());
        out.announce::<DefinitionId>(earlier.definitions.len()..self.definitions.len());
        out.announce::<Site>(sites.0.len()..sites.1.len());
        self.store.save(&earlier.store, out);

        let without_body = |definition: &Definition| {
            let mut definition = definition.clone();
            if let Body::Term(term) = &definition.body {
                definition.body = Body::Stored(out.set_aside(term));
            }
            definition
        };
        let added = &self.definitions.raw[earlier.definitions.len()..];
        let definitions: Vec<_> = added.iter().map(without_body).collect();
        out.write(&definitions);
        out.write(&self.data.raw[earlier.data.len()..]);
        out.write(&self.constructors.raw[earlier.constructors.len()..]);
        out.write(&self.families.raw[earlier.families.len()..]);
        out.write(&self.axioms.raw[earlier.axioms.len()..]);
        out.write(&sites.1[sites.0.len()..]);
        out.write(&self.origins.since(&earlier.origins));
    }

    /// Adds what [`Self::save`] stored.
    pub fn load(&mut self, from: &mut Reader) {
        let first_family = self.families.next_idx();
        from.expect::<DataId>(self.data.len());
        from.expect::<ConstructorId>(self.constructors.len());
        from.expect::<FamilyId>(self.families.len());
        from.expect::<AxiomId>(self.axioms.len());
        from.expect::<DefinitionId>(self.definitions.len());
        from.expect::<Site>(self.origins.sites.own.len());
        self.store.load(from);

        self.definitions.raw.append(&mut from.read());
        self.data.raw.append(&mut from.read());
        self.constructors.raw.append(&mut from.read());
        self.families.raw.append(&mut from.read());
        for axiom in from.read::<Vec<Axiom>>() {
            // A new family came with its list of axioms.
            _ = if axiom.family < first_family {
                self.add_axiom(axiom)
            } else {
                self.axioms.push(axiom)
            };
        }
        self.origins.sites.own.append(&mut from.read());
        let mut origins: Origins = from.read();
        // Any module may be the first to use a constructor as a type.
        origins.notations.retain(|head, _| !self.origins.notations.contains_key(head));
        self.origins.absorb(origins);
    }
}
