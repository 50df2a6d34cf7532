//! What one module adds to a theory; see Note [Volumes].

use crate::{Instance, Rule, Theory, TyConId};
use gadtc_base::volume::{Reader, Writer};
use gadtc_fc::FamilyId;

impl Theory {
    /// Stores what has been declared since `earlier`, after the Fc program that goes with it.
    pub fn save(&self, earlier: &Self, out: &mut Writer) {
        let Self { types, cons, families, unseen: _, unwrappable: _, recursion: _ } = self;
        out.announce::<TyConId>(earlier.cons.len()..cons.len());
        types.save(&earlier.types, out);
        out.write(&cons.raw[earlier.cons.len()..]);
        out.write(&families.raw[earlier.families.len()..]);

        let (mut instances, mut rules) = (Vec::new(), Vec::new());
        for con in earlier.cons.indices() {
            if let Some((old, new)) = earlier.class(con).zip(self.class(con)) {
                instances.extend(new.instances[old.instances.len()..].iter().map(|it| (con, it)));
            }
        }
        for (family, old) in earlier.families.iter_enumerated() {
            rules.extend(families[family].rules[old.rules.len()..].iter().map(|it| (family, it)));
        }
        out.write(&instances);
        out.write(&rules);
    }

    /// Adds what [`Self::save`] stored.
    pub fn load(&mut self, from: &mut Reader) {
        from.expect::<TyConId>(self.cons.len());
        self.types.load(from);
        self.cons.raw.append(&mut from.read());
        self.families.raw.append(&mut from.read());
        for (class, instance) in from.read::<Vec<(TyConId, Instance)>>() {
            self.add_instance(class, instance);
        }
        for (family, rule) in from.read::<Vec<(FamilyId, Rule)>>() {
            self.add_rule(family, rule);
        }
    }
}
