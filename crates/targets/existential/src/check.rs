//! The checker: no form of Fc occurs, and the kernel's other rules, which are System F's, hold.

use crate::codes;
use crate::parts::{Occurrence, parts};
use crate::types::Guards;
use gadtc_calculi::Existential;
use gadtc_fc::{Diagnostic, Home, Item, Map, Program, Set, Site, Type, TypeNode};
use gadtc_kernel::Refusal;
use gadtc_rewrite::{Mentions, reached, with_users};
use gadtc_text::{show_coercion, show_type};

/// Checks the user's part, and gives at most one diagnostic for each declaration.
pub fn check(Existential(program): &mut Existential) -> Result<(), Vec<Diagnostic>> {
    let mut forms = Forms { program, guards: Guards::default(), barred: barred(program) };
    let faults: Vec<_> = program.items.iter().filter_map(|&item| forms.fault(item)).collect();
    if !faults.is_empty() {
        return Err(faults);
    }
    gadtc_kernel::check(program, Home::User).map_err(|refusals| {
        let place = |refusal: &Refusal| program.origins.span(refusal.site);
        let message = |refusal: &Refusal| refusal.message(|ty| show_type(program, ty));
        refusals.iter().map(|it| Diagnostic::new(it.code, place(it), message(it))).collect()
    })
}

/// Whether an equation, a proof or a family stands in a declaration's own text.
pub fn has_fc_forms(mentions: &Mentions) -> bool {
    mentions.has_equations || mentions.items.iter().any(|item| matches!(item, Item::Family(_)))
}

/// The reached library declarations that have a form of Fc, or lead to one that does.
fn barred(program: &Program) -> Set<Item> {
    let own: Set<Item> = program.items.iter().copied().collect();
    let (mut users, mut pending) = (Map::<Item, Vec<Item>>::default(), Vec::new());
    for (item, mentions) in reached(program).into_iter().filter(|(item, _)| !own.contains(item)) {
        pending.extend(has_fc_forms(&mentions).then_some(item));
        mentions.items.iter().for_each(|&used| users.entry(used).or_default().push(item));
    }
    with_users(pending, users)
}

struct Forms<'a> {
    program: &'a Program,
    guards: Guards,
    barred: Set<Item>,
}

impl Forms<'_> {
    fn fault(&mut self, item: Item) -> Option<Diagnostic> {
        let site = self.program.site(item);
        if let Item::Family(_) | Item::Axiom(_) = item {
            return Some(self.form(
                site,
                "families or axioms",
                format!("`{}`", self.program.name(item)),
            ));
        }
        let mut seen = Set::default();
        parts(self.program, item).into_iter().find_map(|(site, part)| match part {
            Occurrence::Type(ty) | Occurrence::Kind(ty) => self.in_type(site, ty, &mut seen),
            Occurrence::Equation(equation) => {
                Some(self.form(site, "equations", crate::obstacle::shown(self.program, equation)))
            }
            Occurrence::Proof(proof) => {
                Some(self.form(site, "proofs", format!("`{}`", show_coercion(self.program, proof))))
            }
            Occurrence::Use(used) => self.in_use(site, used),
        })
    }

    fn in_type(&mut self, site: Site, ty: Type, seen: &mut Set<Type>) -> Option<Diagnostic> {
        let (program, store) = (self.program, &self.program.store);
        let shown = || format!("`{}`", show_type(program, ty));
        if store.has_families(ty) {
            return Some(self.form(site, "families", shown()));
        }
        if self.guards.occur(store, ty) {
            return Some(self.form(site, "equations", shown()));
        }
        let mut pending = if self.barred.is_empty() { Vec::new() } else { vec![ty] };
        while let Some(ty) = pending.pop() {
            let data = match store[ty] {
                _ if !seen.insert(ty) => continue,
                TypeNode::Data(data) => data,
                TypeNode::Promoted(constructor) => program.constructors[constructor].data,
                node => {
                    store.each_child(node, |child| pending.push(child));
                    continue;
                }
            };
            if let Some(fault) = self.in_use(site, Item::Data(data)) {
                return Some(fault);
            }
        }
        None
    }

    fn in_use(&self, site: Site, used: Item) -> Option<Diagnostic> {
        self.barred.contains(&used).then(|| {
            let name = self.program.name(used);
            let message = format!("the library's `{name}` depends on an equation or a family");
            Diagnostic::new(codes::FC_LIBRARY, self.program.origins.span(site), message)
                .help("text in `existential` must declare a version of its own")
        })
    }

    fn form(&self, site: Site, forms: &str, found: String) -> Diagnostic {
        let message = format!("the calculus `existential` has no {forms}, but here is {found}");
        Diagnostic::new(codes::FC_FORM, self.program.origins.span(site), message)
    }
}
