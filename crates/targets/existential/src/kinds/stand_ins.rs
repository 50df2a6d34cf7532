//! The data types that stand for promoted constructors, for literals and for `Arbitrary`.

use super::Flattener;
use crate::build::Names;
use gadtc_fc::{
    Constructor, ConstructorId, Data, DataForm, DataId, Field, Home, Item, Kind, Map, Program,
    Site, Strictness, Symbol, TyVar, Type, TypeLiteral, builtin,
};

pub struct StandIns {
    names: Names,
    demoted: Map<ConstructorId, DataId>,
    literals: Map<TypeLiteral, DataId>,
    /// By the number of arguments.
    arbitrary: Map<usize, DataId>,
}

impl StandIns {
    pub fn new(program: &Program) -> Self {
        let types = program.data.iter().map(|data| data.name);
        let names = Names::new(types.chain(program.constructors.iter().map(|it| it.name)));
        Self { names, demoted: Map::default(), literals: Map::default(), arbitrary: Map::default() }
    }
}

impl Flattener<'_> {
    fn declare(&mut self, name: String, parameters: Vec<TyVar>) -> DataId {
        let id = self.program.data.push(Data {
            roles: Default::default(),
            name: self.stand_ins.names.fresh(name),
            home: Home::User,
            site: Site::NONE,
            form: DataForm::Data,
            parameters,
            constructors: Vec::new(),
        });
        self.program.items.push(Item::Data(id));
        id
    }

    fn parameters(&mut self, letter: char, kinds: &[Kind]) -> Vec<TyVar> {
        let name = |number: usize| Symbol::new(&format!("{letter}{number}"));
        let store = &mut self.program.store;
        kinds.iter().zip(1..).map(|(&kind, n)| store.fresh_type_variable(name(n), kind)).collect()
    }

    /// A data type with a parameter for each field of `id`. It has a constructor for each
    /// parameter, so that equations between its instances can always be taken apart.
    pub fn demoted(&mut self, id: ConstructorId) -> Type {
        if let Some(&data) = self.stand_ins.demoted.get(&id) {
            return self.program.store.data(data, &[]);
        }
        let promoted = self.program.constructors[id].clone();
        let fixed = super::Declaration { is_fixed: true, ..Default::default() };
        let outer = std::mem::replace(&mut self.within, fixed);
        let kinds: Vec<Kind> = promoted.fields.iter().map(|field| self.kind(field.ty)).collect();
        self.within = outer;

        let parameters = self.parameters('a', &kinds);
        let types = self.program.store.variables(&parameters);
        let data = self.declare(format!("Index.{}", promoted.name), parameters);
        for (position, _) in kinds.iter().enumerate().filter(|&(_, &kind)| kind == Type::TYPE) {
            let name = format!("{}.{}", self.program.data[data].name, position + 1);
            self.program.add_constructor(Constructor {
                name: self.stand_ins.names.fresh(name),
                site: Site::NONE,
                data,
                tag: 0,
                hidden: Vec::new(),
                equations: Vec::new(),
                fields: vec![Field { ty: types[position], strictness: Strictness::Lazy }],
            });
        }
        self.stand_ins.demoted.insert(id, data);
        self.program.store.data(data, &[])
    }

    /// An empty data type, such as `Index.5`.
    pub fn demoted_literal(&mut self, literal: TypeLiteral) -> Type {
        if !self.stand_ins.literals.contains_key(&literal) {
            let name = match literal {
                TypeLiteral::Number(number) => format!("Index.{number}"),
                TypeLiteral::Text(text) => format!("Index.Symbol.{text}"),
            };
            let data = self.declare(name, Vec::new());
            self.stand_ins.literals.insert(literal, data);
        }
        self.program.store.data(self.stand_ins.literals[&literal], &[])
    }

    /// Some type of this kind: `()`, or an empty data type that takes arguments of any kinds.
    pub fn arbitrary(&mut self, kind: Kind) -> Type {
        let (mut domains, mut result) = (Vec::new(), kind);
        while let Some((from, to)) = self.program.store.as_arrow(result) {
            domains.push(from);
            result = to;
        }
        if result != Type::TYPE {
            self.stuck = self.stuck.or(self.within.site);
            return self.program.store.family(builtin::ARBITRARY, &[kind]);
        }
        let arity = domains.len();
        if arity == 0 {
            return Type::UNIT;
        }
        if !self.stand_ins.arbitrary.contains_key(&arity) {
            let mut parameters = self.parameters('k', &vec![Type::TYPE; arity]);
            let kinds = self.program.store.variables(&parameters);
            parameters.extend(self.parameters('a', &kinds));
            let data = self.declare(format!("Any.{arity}"), parameters);
            self.stand_ins.arbitrary.insert(arity, data);
        }
        self.program.store.data(self.stand_ins.arbitrary[&arity], &domains)
    }
}
