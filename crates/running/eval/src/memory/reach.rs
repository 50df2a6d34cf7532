//! What the code from some address on can still use.
//!
//! Note [Only what is needed stays alive]
//! `main = mapM_ print [1 ..]` runs in constant memory only if nothing holds the head of the
//! list, and that includes the slot that once passed it on, and the global `main`. So the
//! collector has no fixed roots. It asks here which slots and globals a frame or a closure may
//! yet read, and which routines it may run, whose globals count as well.

use crate::code::{Address, Instruction, Operation, Position};
use gadtc_base::Set;

#[derive(Default)]
pub struct Reach {
    pub slots: Vec<usize>,
    pub globals: Vec<usize>,
    pub routines: Vec<Address>,
}

impl Reach {
    pub fn new(instructions: &[Instruction], start: Address) -> Self {
        let (mut reach, mut seen) = (Self::default(), Set::default());
        // With each address goes the number of slots that still hold what they held at the start.
        let mut pending = vec![(start, usize::MAX)];
        while let Some((address, kept)) = pending.pop() {
            if !seen.insert(address) {
                continue;
            }
            let Instruction { depth, position, operation } = &instructions[address];
            let kept = kept.min(*depth as usize);
            operation.each_operand(|operand| match operand.position(0) {
                index if operand.is_global() => reach.globals.push(index),
                index => reach.slots.extend((index < kept).then_some(index)),
            });
            if let Operation::Thunk { entry, .. }
            | Operation::Function { entry, .. }
            | Operation::Call { entry, .. } = operation
            {
                reach.routines.push(*entry);
            }
            match *operation {
                Operation::Case { ref alternatives, default, .. } => {
                    let targets = alternatives.iter().map(|alternative| alternative.target);
                    let targets = targets.chain(default.map(|address| address as Address));
                    pending.extend(targets.map(|target| (target, kept)));
                }
                Operation::Jump(target) => pending.push((target, kept)),
                Operation::Deliver { slot, target, .. } => pending.push((target, kept.min(slot))),
                Operation::Test(_, target) => pending.extend([(target, kept), (address + 1, kept)]),
                _ if *position == Position::Tail => {}
                _ => pending.push((address + 1, kept)),
            }
        }
        for list in [&mut reach.slots, &mut reach.globals, &mut reach.routines] {
            list.sort_unstable();
            list.dedup();
        }
        reach
    }
}
