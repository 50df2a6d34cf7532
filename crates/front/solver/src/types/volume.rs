//! The closed types that one module adds; see Note [Volumes].

use super::{Ty, TyList, Types};
use gadtc_base::volume::{Reader, Writer};

gadtc_base::renumbered!(Ty, |ty: Ty| ty.0, Ty);
gadtc_base::renumbered!(TyList, |list: TyList| list.0, TyList);

impl Types {
    pub(crate) fn save(&self, earlier: &Self, out: &mut Writer) {
        let (old, new) = (&earlier.closed.own, &self.closed.own);
        let (nodes, lists) = (old.nodes.len()..new.nodes.len(), old.lists.len()..new.lists.len());
        out.number::<Ty>(nodes.clone());
        out.number::<TyList>(lists.clone());
        let nodes = out.entries(nodes, |ty: Ty| &self[ty]);
        let lists = out.entries(lists, |list: TyList| &self[list]);
        out.graph(&mut [nodes, lists]);
    }

    pub(crate) fn load(&mut self, from: &mut Reader) {
        while let Some(run) = from.run() {
            if run.is_of::<Ty>() {
                from.fill(run, |node| self.intern(node));
            } else {
                from.fill(run, |list: Vec<Ty>| self.intern_list(&list));
            }
        }
    }
}
