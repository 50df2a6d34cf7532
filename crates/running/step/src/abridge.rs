//! Cutting a term down to what fits in a few lines.

use crate::terms::{children_mut, marker};
use gadtc_fc::{Literal, Term, TermKind, symbol};
use std::collections::BinaryHeap;
use std::{cmp::Reverse, mem};

/// A string shows this many characters, and a number about twice as many digits.
const LITERAL_LENGTH: usize = 60;
/// A branch is as much less urgent than a scrutinee as a term this many levels further down.
const BRANCH_DISTANCE: usize = 4;

fn ellipsis() -> Term {
    marker(symbol!("..."))
}

/// Puts an ellipsis for all but about `room` nodes of `term`. Those near the top stay, and those
/// in the branches of a `case` go first.
pub fn abridge(term: &mut Term, mut room: usize) {
    let (mut waiting, mut order) = (vec![Some(term)], BinaryHeap::from([Reverse((0, 0))]));
    while let Some(Reverse((distance, index))) = order.pop() {
        let term = mem::take(&mut waiting[index]).expect("each node waits once");
        match &mut *term.kind {
            TermKind::Literal(Literal::String(codes)) if codes.len() > LITERAL_LENGTH => {
                *codes = [&codes[..LITERAL_LENGTH], &[u32::from(b'.'); 3]].concat().into();
            }
            TermKind::Literal(Literal::Integer(it)) if it.bits() > 7 * LITERAL_LENGTH as u64 => {
                *term = ellipsis();
            }
            TermKind::List(elements) if elements.len() > room / 2 + 2 => {
                elements.splice(room / 2 + 1.., [ellipsis()]);
            }
            TermKind::Case(case) if 2 * case.branches.len() > room => drop_branches(term),
            _ => {}
        }
        let mut count = 0;
        term.each_child(|_| count += 1);
        if count > 0 && room == 0 {
            *term = ellipsis();
        }
        room = room.saturating_sub(count);
        let is_case = matches!(*term.kind, TermKind::Case(_));
        for (position, child) in children_mut(term).into_iter().enumerate() {
            let step = if is_case && position > 0 { BRANCH_DISTANCE } else { 1 };
            order.push(Reverse((distance + step, waiting.len())));
            waiting.push(Some(child));
        }
    }
}

pub fn drop_branches(term: &mut Term) {
    if let TermKind::Case(case) = &mut *term.kind {
        (case.branches, case.default) = Default::default();
    }
}

/// Puts an ellipsis in the text of each `case` that has lost its branches.
pub fn mend(text: &str) -> String {
    let mut lines = text.lines().peekable();
    let mut mended = Vec::new();
    while let Some(line) = lines.next() {
        let end =
            lines.next_if(|next| line.ends_with(" of") && next.trim_start().starts_with("end"));
        mended.push(end.map_or(line.to_owned(), |end| format!("{line} ... {}", end.trim_start())));
    }
    mended.join("\n")
}
