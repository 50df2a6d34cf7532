//! From blocks to instructions. See Note [Frames].

use super::block::{Atom, Block, Closure, End, Join, Name, Object, Statement};
use super::globals::{Global, Globals, Source};
use crate::code::{
    Address, Alternative, Calculation, Image, Initial, Instruction, Operand, Operation, Position,
};
use crate::memory::closure_words;
use crate::primitive::{Arithmetic, Operator, Width};
use gadtc_base::{Map, OrderedSet, deep};
use gadtc_erase::Erased;
use gadtc_fc::ConstructorId;

/// A thunk of more steps than this is never worked out ahead of need.
const LONGEST_SPECULATION: usize = 8;

/// An index into [`Emitter::labels`]. It stands in for an address until all are known.
type Label = usize;

/// Gathers the code of a whole program.
pub struct Emitter<'a> {
    erased: &'a Erased,
    instructions: Vec<Instruction>,
    labels: Vec<Address>,
    /// The globals that are read, in the order of their slots.
    read: OrderedSet<Global>,
    /// Those and the ones that are called. The first `initials.len()` are defined.
    wanted: OrderedSet<Global>,
    entries: Map<Global, Label>,
    initials: Map<Global, Initial<'a>>,
    deepest: usize,
    most_arguments: usize,
}

impl<'a> Emitter<'a> {
    pub fn new(erased: &'a Erased) -> Self {
        let (argument, function) = (Operand::slot(0), Operand::slot(1));
        let apply = Operation::Apply { function, arguments: [argument].into() };
        // These stand at `HALT`, `UPDATE` and `APPLY_RESULT`.
        let fixed = [Operation::Halt, Operation::Update, apply];
        Self {
            erased,
            instructions: fixed
                .map(|operation| Instruction { depth: 2, position: Position::Tail, operation })
                .into(),
            labels: Vec::new(),
            read: OrderedSet::default(),
            wanted: OrderedSet::default(),
            entries: Map::default(),
            initials: Map::default(),
            deepest: 2,
            most_arguments: 1,
        }
    }

    /// A global that the code so far needs and that has not been defined.
    pub fn next_wanted(&self) -> Option<Global> {
        self.wanted.get_index(self.initials.len()).copied()
    }

    pub fn define(&mut self, globals: &Globals<'a>, global: Global, closure: Option<&Closure>) {
        let initial = match (closure, &globals.sources[global]) {
            (Some(closure), _) => {
                let entry = self.entry(global);
                self.closures(globals, entry, closure);
                Initial::Routine { entry, arity: closure.parameters.len() }
            }
            (None, Source::Literal(literal)) => Initial::Literal(literal),
            (None, Source::Small(number)) => Initial::Small(*number),
            (None, _) => unreachable!("only constants have no code"),
        };
        self.initials.insert(global, initial);
    }

    pub fn routine(&mut self, globals: &Globals<'a>, closure: &Closure) -> Label {
        let entry = self.label();
        self.closures(globals, entry, closure);
        entry
    }

    pub fn finish(mut self, start: Label) -> Image<'a> {
        let place = |label: Label| self.labels[label];
        self.instructions.iter_mut().for_each(|instruction| instruction.operation.relocate(place));
        let globals = self.read.iter().filter_map(|global| self.initials.remove(global));
        let globals = globals.map(|initial| match initial {
            Initial::Routine { entry, arity } => Initial::Routine { entry: place(entry), arity },
            constant => constant,
        });
        Image {
            globals: globals.collect(),
            start: place(start),
            instructions: self.instructions,
            // Above its slots a frame gathers the arguments of a partial application and its own,
            // and each argument too many takes a frame.
            frame_size: 2 * self.deepest + 3 * self.most_arguments + LONGEST_SPECULATION + 4,
            constructor_count: self.erased.constructors.len(),
        }
    }

    fn label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() - 1
    }

    fn entry(&mut self, global: Global) -> Label {
        if !self.entries.contains_key(&global) {
            let label = self.label();
            self.entries.insert(global, label);
        }
        self.wanted.insert(global);
        self.entries[&global]
    }

    /// Emits a closure's code, and then that of the closures inside it.
    fn closures(&mut self, globals: &Globals<'a>, entry: Label, closure: &Closure) {
        let (slots, joins, inner) = (Map::default(), Map::default(), vec![(entry, closure)]);
        let mut routine = Routine { emitter: self, globals, slots, joins, inner };
        while let Some((entry, Closure { parameters, captures, body })) = routine.inner.pop() {
            routine.slots.extend(parameters.iter().chain(captures).copied().zip(0..));
            routine.place(entry);
            routine.block(body, parameters.len() + captures.len(), Destination::Caller);
        }
    }
}

/// Where the value of a block goes.
#[derive(Clone, Copy)]
enum Destination {
    Caller,
    Slot(usize, Label),
}

struct Routine<'a, 'b> {
    emitter: &'b mut Emitter<'a>,
    globals: &'b Globals<'a>,
    slots: Map<Name, usize>,
    joins: Map<Join, Label>,
    inner: Vec<(Label, &'b Closure)>,
}

impl<'b> Routine<'_, 'b> {
    fn push(&mut self, depth: usize, operation: Operation) {
        self.push_at(Position::Inner, depth, operation);
    }

    fn push_at(&mut self, position: Position, depth: usize, operation: Operation) {
        self.emitter.deepest = self.emitter.deepest.max(depth);
        self.emitter.instructions.push(Instruction { depth: depth as u32, position, operation });
    }

    fn place(&mut self, label: Label) {
        self.emitter.labels[label] = self.emitter.instructions.len();
    }

    fn operand(&mut self, atom: Atom) -> Operand {
        match atom {
            Atom::Name(name) => Operand::slot(self.slots[&name]),
            Atom::Global(global) => {
                self.emitter.wanted.insert(global);
                Operand::global(self.emitter.read.insert_full(global).0)
            }
        }
    }

    fn operands(&mut self, atoms: &[Atom]) -> Box<[Operand]> {
        atoms.iter().map(|&atom| self.operand(atom)).collect()
    }

    fn calculation(&mut self, arithmetic: Arithmetic, left: Atom, right: Atom) -> Calculation {
        Calculation { arithmetic, left: self.operand(left), right: self.operand(right) }
    }

    fn block(&mut self, block: &'b Block, mut depth: usize, destination: Destination) {
        for (index, statement) in block.statements.iter().enumerate() {
            let end = (index + 1 == block.statements.len()).then_some(&block.end);
            match statement {
                Statement::Allocate(name, Object::Constructed(constructor, fields)) if matches!((end, destination), (Some(End::Enter(result)), Destination::Caller) if *result == Atom::Name(*name)) =>
                {
                    let construct = self.construct(*constructor, fields);
                    return self.push_at(Position::Tail, depth, construct);
                }
                Statement::Evaluate(name, End::Calculate(arithmetic, left, right))
                    if let Some((yes, no)) =
                        end.and_then(|end| two_ways(*name, *arithmetic, end)) =>
                {
                    let (test, otherwise) =
                        (self.calculation(*arithmetic, *left, *right), self.emitter.label());
                    self.push(depth, Operation::Test(test, otherwise));
                    self.slots.insert(*name, depth);
                    deep(|| self.block(yes, depth + 1, destination));
                    self.place(otherwise);
                    return deep(|| self.block(no, depth + 1, destination));
                }
                Statement::Allocate(name, object) => {
                    self.allocate(object, depth);
                    self.slots.insert(*name, depth);
                    depth += 1;
                }
                Statement::Recursive(group) => {
                    let words = group.iter().map(|it| closure_words(it.1.captures.len())).sum();

                    self.push(depth, Operation::Reserve(words));
                    let mut offset = 0;
                    for (name, closure) in group {
                        let arity = closure.parameters.len() as u32;
                        self.push(depth, Operation::Foresee { offset, arity });
                        self.slots.insert(*name, depth);
                        offset += closure_words(closure.captures.len());
                        depth += 1;
                    }
                    group.iter().for_each(|(_, closure)| self.closure(closure, depth));
                }
                Statement::Evaluate(name, end) => {
                    if !self.single_step(end, depth, Position::Inner) {
                        let after = self.emitter.label();
                        self.end(end, depth, Destination::Slot(depth, after));
                        self.place(after);
                    }
                    self.slots.insert(*name, depth);
                    depth += 1;
                }
                Statement::Force(atom) => {
                    let operand = self.operand(*atom);
                    self.push(depth, Operation::Force(operand));
                }
            }
        }
        self.end(&block.end, depth, destination);
    }

    fn construct(&mut self, constructor: ConstructorId, fields: &[Atom]) -> Operation {
        let tag = self.emitter.erased.constructors[constructor].tag;
        Operation::Construct { constructor, tag, fields: self.operands(fields) }
    }

    fn allocate(&mut self, object: &'b Object, depth: usize) {
        let operation = match object {
            Object::Constructed(constructor, fields) => self.construct(*constructor, fields),
            Object::Partial(held) => Operation::Partial(self.operands(held)),
            Object::Call(global, arguments) => Operation::Thunk {
                entry: self.emitter.entry(*global),
                captures: self.operands(arguments),
            },
            Object::Closure(closure) => {
                if let Some(steps) = self.speculation(closure, depth) {
                    self.push(depth, Operation::Speculate(steps));
                }
                return self.closure(closure, depth);
            }
        };
        self.push(depth, operation);
    }

    fn closure(&mut self, closure: &'b Closure, depth: usize) {
        let entry = self.emitter.label();
        self.inner.push((entry, closure));
        let captures =
            closure.captures.iter().map(|name| Operand::slot(self.slots[name])).collect();
        let operation = match closure.parameters.len() as u32 {
            0 => Operation::Thunk { entry, captures },
            arity => Operation::Function { entry, arity, captures },
        };
        self.push(depth, operation);
    }

    /// The steps of a thunk that is nothing but a little arithmetic, each with a slot to write.
    fn speculation(&mut self, thunk: &Closure, depth: usize) -> Option<Box<[Calculation]>> {
        let End::Calculate(arithmetic, left, right) = thunk.body.end else { return None };
        if !thunk.parameters.is_empty() || thunk.body.statements.len() >= LONGEST_SPECULATION {
            return None;
        }
        let mut steps = Vec::new();
        for statement in &thunk.body.statements {
            steps.push(match *statement {
                Statement::Evaluate(name, End::Calculate(arithmetic, left, right)) => {
                    self.slots.insert(name, depth + steps.len());
                    self.calculation(arithmetic, left, right)
                }
                // A comparison with itself goes through only if the value is at hand.
                Statement::Force(atom) => {
                    let equal = Arithmetic { operator: Operator::Equal, width: Width::Int };
                    self.calculation(equal, atom, atom)
                }
                _ => return None,
            });
        }
        steps.push(self.calculation(arithmetic, left, right));
        Some(steps.into())
    }

    /// Emits an end that is one instruction with one result, and says whether it was.
    fn single_step(&mut self, end: &End, depth: usize, position: Position) -> bool {
        let operation = match *end {
            End::Calculate(arithmetic, left, right) => {
                Operation::Calculate(self.calculation(arithmetic, left, right))
            }
            End::Native(native, strict, ref operands) => Operation::Native {
                native,
                strict: strict as u32,
                operands: self.operands(operands),
            },
            End::Apply(function, ref arguments) => {
                self.emitter.most_arguments = self.emitter.most_arguments.max(arguments.len());
                let arguments = self.operands(arguments);
                match function {
                    Atom::Global(global) if self.globals.arity(global) == arguments.len() => {
                        Operation::Call { entry: self.emitter.entry(global), arguments }
                    }
                    _ => Operation::Apply { function: self.operand(function), arguments },
                }
            }
            _ => return false,
        };
        self.push_at(position, depth, operation);
        true
    }

    fn deliver(&mut self, value: Operand, depth: usize, destination: Destination) {
        match destination {
            Destination::Caller => self.push_at(Position::Tail, depth, Operation::Return(value)),
            Destination::Slot(slot, target) => {
                self.push(depth, Operation::Deliver { value, slot, target })
            }
        }
    }

    fn end(&mut self, end: &'b End, depth: usize, destination: Destination) {
        deep(|| match (end, destination) {
            (End::Enter(atom), Destination::Caller) => {
                let value = self.operand(*atom);
                self.push_at(Position::Tail, depth, Operation::Enter(value));
            }
            (End::Enter(atom) | End::Return(atom), _) => {
                let value = self.operand(*atom);
                if matches!(end, End::Enter(_)) {
                    self.push(depth, Operation::Force(value));
                }
                self.deliver(value, depth, destination);
            }
            (End::Apply(..) | End::Calculate(..) | End::Native(..), Destination::Caller) => {
                self.single_step(end, depth, Position::Tail);
            }
            (End::Apply(..) | End::Calculate(..) | End::Native(..), _) => {
                self.single_step(end, depth, Position::Inner);
                self.deliver(Operand::slot(depth), depth + 1, destination);
            }
            (End::Case(scrutinee, arms, default), _) => {
                let alternatives = arms.iter().map(|arm| {
                    let fields = arm.fields.iter().map(|&(index, _)| index).collect();
                    Alternative { key: arm.key, fields, target: self.emitter.label() }
                });
                let alternatives: Box<[_]> = alternatives.collect();
                let targets: Vec<_> = alternatives.iter().map(|it| it.target).collect();
                let (scrutinee, otherwise) = (self.operand(*scrutinee), self.emitter.label());
                let fallback = default.as_ref().map(|_| otherwise as u32);
                self.push(depth, Operation::Case { scrutinee, alternatives, default: fallback });
                for (arm, target) in arms.iter().zip(targets) {
                    self.place(target);
                    self.slots.extend(arm.fields.iter().map(|&(_, name)| name).zip(depth..));
                    self.block(&arm.body, depth + arm.fields.len(), destination);
                }
                self.place(otherwise);
                default.iter().for_each(|body| self.block(body, depth, destination));
            }
            (End::Join(join, target, body), _) => {
                let label = self.emitter.label();
                self.joins.insert(*join, label);
                self.block(body, depth, destination);
                self.place(label);
                self.block(target, depth, destination);
            }
            (End::Jump(join), _) => self.push(depth, Operation::Jump(self.joins[join])),
        })
    }
}

/// The blocks for true and false, if `end` chooses by the comparison that gives `result`.
fn two_ways(result: Name, arithmetic: Arithmetic, end: &End) -> Option<(&Block, &Block)> {
    let End::Case(scrutinee, arms, default) = end else { return None };
    let compares =
        matches!(arithmetic.operator, Operator::Equal | Operator::Less | Operator::AtMost);
    let way =
        |key| arms.iter().find(|arm| arm.key == key).map(|arm| &arm.body).or(default.as_ref());
    way(1).zip(way(0)).filter(|_| compares && !arms.is_empty() && *scrutinee == Atom::Name(result))
}
