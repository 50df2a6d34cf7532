//! The clauses that would complete a match, for an editor to add.

use crate::naming::segment;
use crate::typed::Written;
use gadtc_base::Remedy;

/// Whether a pattern can be an argument as it is.
fn is_atomic(pattern: &str) -> bool {
    let mut depth = 0;
    pattern.chars().all(|next| {
        depth += i32::from(next == '(') - i32::from(next == ')');
        depth > 0 || !" -".contains(next)
    })
}

/// A clause for each of the `missing` cases of a match on this many subjects.
pub fn clauses(written: Written, subjects: usize, missing: &[String]) -> Option<Remedy> {
    let clause = |patterns: &String| match written.function.map(segment) {
        None => format!("{patterns} -> undefined"),
        Some(name) if subjects > 1 || is_atomic(patterns) => {
            format!("{name} {patterns} = undefined")
        }
        Some(name) => format!("{name} ({patterns}) = undefined"),
    };
    let is_whole = subjects > 0 && !missing.iter().any(|patterns| patterns.contains("..."));
    let after = written.last_clause.filter(|_| is_whole)?;
    Some(Remedy::Clauses { after, clauses: missing.iter().map(clause).collect() })
}
