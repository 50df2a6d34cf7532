//! What ties pattern synonyms to a data type: `COMPLETE` pragmas, and bundles in an export list.

use crate::codes;
use crate::declarer::Declarer;
use crate::environment::TypeEntity;
use crate::inference::{Fallible, Reported, global};
use gadtc_lower::CompleteSet;
use gadtc_solver::TyConId;
use gadtc_syntax::ast::{Complete, GlobalId, Listed, Members, Name, Target};

impl Declarer<'_, '_> {
    /// The head of the type that a constructor or a synonym matches, unless that is a variable.
    fn matched_head(&mut self, id: GlobalId) -> Fallible<Option<TyConId>> {
        let constructor = self.constructor(id).ok_or(Reported)?;
        let synonym = self.entities.data_types.synonym(&constructor);
        Ok(self.view().head(synonym.map_or(constructor.result, |it| it.subject)))
    }

    /// The data type or data family that `name` is, if it is one.
    fn data_head(&mut self, name: &Name) -> Fallible<Option<TyConId>> {
        match self.entities.types.get(&global(name)) {
            Some(&TypeEntity::Con(con)) => {
                Ok(Some(con).filter(|con| !self.entities.classes.contains_key(con)))
            }
            Some(_) => Ok(None),
            None => Err(self.meet_lost_name()),
        }
    }

    /// Refuses `member` if it matches a type other than `ty`. Gives the one that it matches.
    fn require_head(
        &mut self,
        member: &Name,
        id: GlobalId,
        ty: Option<TyConId>,
        place: &str,
    ) -> Fallible<Option<TyConId>> {
        let own = self.matched_head(id)?;
        let Some((own, ty)) = own.zip(ty).filter(|(own, ty)| own != ty) else {
            return Ok(own.or(ty));
        };
        let [own, ty] = [own, ty].map(|con| self.solver.theory.cons[con].name);
        let message =
            format!("`{member}` matches the type `{own}`, but this {place} is for `{ty}`");
        self.fail(codes::BAD_SYNONYM, member.span, message)
    }

    pub fn declare_complete_sets(&mut self, pragmas: &[Complete]) {
        for pragma in pragmas {
            if let Ok(set) = self.afresh(|this| this.complete_set(pragma)) {
                self.entities_mut().data_types.complete.insert(pragma.span, set);
            }
        }
    }

    fn complete_set(&mut self, pragma: &Complete) -> Fallible<CompleteSet> {
        let mut ty = pragma.ty.as_ref().map(|name| self.data_head(name)).transpose()?.flatten();
        for member in &pragma.members {
            ty = self.require_head(member, global(member), ty, "pragma")?;
        }
        let Some(ty) = ty else {
            let message =
                "this pragma must name a data type after `::`, since its patterns fit any";
            return self.fail(codes::BAD_SYNONYM, pragma.span, message);
        };
        Ok(CompleteSet { ty, members: pragma.members.iter().map(global).collect() })
    }

    pub fn check_bundles(&mut self, exports: &[Listed]) {
        for entry in exports {
            let Listed::Type(owner, Members::Listed(members) | Members::AllAnd(members)) = entry
            else {
                continue;
            };
            for member in members {
                if let Target::Global(id) = member.target
                    && self.names[id].parent.is_none()
                {
                    _ = self.afresh(|this| this.check_bundle(owner, member));
                }
            }
        }
    }

    fn check_bundle(&mut self, owner: &Name, member: &Name) -> Fallible<()> {
        let id =
            self.entities.fields.get(&global(member)).map_or(global(member), |owners| owners[0]);
        let Some(ty) = self.data_head(owner)? else {
            let message =
                format!("`{member}` cannot be bundled with `{owner}`, which is not a data type");
            return self.fail(codes::BAD_SYNONYM, member.span, message);
        };
        self.require_head(member, id, Some(ty), "export").map(drop)
    }
}
