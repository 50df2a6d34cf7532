//! Which of an equation's two functions a data type needs for each of its parameters.

use gadtc_fc::{DataForm, DataId, Direction, Map, Program, Set, Type, TypeNode, builtin};

/// A type in the declaration of `owner` that is converted in some direction.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    owner: DataId,
    ty: Type,
    direction: Direction,
}

/// A least fixed point, found on demand. Each place is visited once.
#[derive(Default)]
pub struct Variance {
    opened: Set<DataId>,
    needed: Set<(DataId, usize, Direction)>,
    /// The arguments given for each parameter, which are converted if it turns out to be.
    arguments: Map<(DataId, usize), Vec<Place>>,
    seen: Set<Place>,
    pending: Vec<Place>,
}

impl Variance {
    /// A phantom parameter needs none.
    pub fn directions(
        &mut self,
        program: &Program,
        data: DataId,
        position: usize,
    ) -> Vec<Direction> {
        self.open(program, data);
        while let Some(place) = self.pending.pop() {
            if program.store.has_variables(place.ty) && self.seen.insert(place) {
                self.visit(program, place);
            }
        }
        self.known(data, position)
    }

    fn known(&self, data: DataId, position: usize) -> Vec<Direction> {
        let is_needed = |&direction: &Direction| self.needed.contains(&(data, position, direction));
        Direction::BOTH.into_iter().filter(is_needed).collect()
    }

    fn need(&mut self, data: DataId, position: usize, direction: Direction) {
        if self.needed.insert((data, position, direction)) {
            for &place in self.arguments.get(&(data, position)).into_iter().flatten() {
                self.pending.push(Place { direction: place.direction.then(direction), ..place });
            }
        }
    }

    fn both_ways(&mut self, owner: DataId, types: &[Type]) {
        for &ty in types {
            self.pending.extend(Direction::BOTH.map(|direction| Place { owner, ty, direction }));
        }
    }

    fn open(&mut self, program: &Program, owner: DataId) {
        if !self.opened.insert(owner) {
            return;
        }
        let data = &program.data[owner];
        if owner == builtin::ARROW {
            self.need(owner, 0, Direction::Backward);
            self.need(owner, 1, Direction::Forward);
        } else if data.form == DataForm::Primitive {
            (0..data.parameters.len()).for_each(|it| self.need(owner, it, Direction::Forward));
        }
        for constructor in data.constructors.iter().map(|&id| &program.constructors[id]) {
            for equation in &constructor.equations {
                self.both_ways(owner, &[equation.left, equation.right]);
            }
            let place = |ty| Place { owner, ty, direction: Direction::Forward };
            self.pending.extend(constructor.fields.iter().map(|field| place(field.ty)));
        }
    }

    fn visit(&mut self, program: &Program, place: Place) {
        let (head, arguments) = program.store.spine(place.ty);
        match program.store[head] {
            TypeNode::Data(data) if arguments.len() == program.data[data].parameters.len() => {
                self.open(program, data);
                for (position, ty) in arguments.into_iter().enumerate() {
                    self.arguments.entry((data, position)).or_default().push(Place { ty, ..place });
                    for inner in self.known(data, position) {
                        let direction = place.direction.then(inner);
                        self.pending.push(Place { ty, direction, ..place });
                    }
                }
                return;
            }
            TypeNode::Variable(variable) => {
                let parameters = &program.data[place.owner].parameters;
                if let Some(position) = parameters.iter().position(|&it| it == variable) {
                    self.need(place.owner, position, place.direction);
                }
            }
            TypeNode::Forall(_, _, ty) => self.pending.push(Place { ty, ..place }),
            TypeNode::Guard(equation, ty) => {
                self.both_ways(place.owner, &[equation.left, equation.right]);
                self.pending.push(Place { ty, ..place });
            }
            _ => {}
        }
        // What will be done with these arguments is not known here.
        self.both_ways(place.owner, &arguments);
    }
}
