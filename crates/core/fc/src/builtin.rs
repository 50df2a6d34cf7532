//! The declarations that every program has, at fixed handles.
//!
//! The special ones are named as Haskell writes them in prefix form: the types `(->)`, `[]`,
//! `()` and `(,)`, and the constructors `[]`, `(:)`, `()` and `(,)`.

use crate::{
    Constructor, ConstructorId, Data, DataForm, DataId, Family, FamilyForm, FamilyId, Field, Home,
    Program, Role, Roles, Site, Strictness, Symbol, Type, symbol,
};

/// The most components that a tuple may have, as in GHC.
pub const MAX_TUPLE: usize = 62;

macro_rules! data_types {
    ($($constant:ident = $index:literal, $name:literal, $arity:literal, $form:ident;)*) => {
        $(pub const $constant: DataId = DataId::from_raw_unchecked($index);)*

        /// The built-in data types without arguments are the first types of every store.
        impl Type {
            $(pub const $constant: Type = Type::from_raw_unchecked($index);)*
        }

        const DATA_TYPES: &[(&str, usize, DataForm)] = &[$(($name, $arity, DataForm::$form)),*];
    };
}

data_types! {
    TYPE = 0, "Type", 0, Primitive;
    ARROW = 1, "(->)", 2, Primitive;
    INT = 2, "Int", 0, Primitive;
    INTEGER = 3, "Integer", 0, Primitive;
    DOUBLE = 4, "Double", 0, Primitive;
    CHAR = 5, "Char", 0, Primitive;
    IO = 6, "IO", 1, Primitive;
    IO_REF = 7, "IORef", 1, Primitive;
    NAT = 8, "Nat", 0, Primitive;
    SYMBOL = 9, "Symbol", 0, Primitive;
    BOOL = 10, "Bool", 0, Data;
    LIST = 11, "[]", 1, Data;
    UNIT = 12, "()", 0, Data;
}

pub const FALSE: ConstructorId = ConstructorId::from_raw_unchecked(0);
pub const TRUE: ConstructorId = ConstructorId::from_raw_unchecked(1);
pub const NIL: ConstructorId = ConstructorId::from_raw_unchecked(2);
pub const CONS: ConstructorId = ConstructorId::from_raw_unchecked(3);
pub const UNIT_VALUE: ConstructorId = ConstructorId::from_raw_unchecked(4);

/// `Arbitrary k : k`, a closed family without axioms. It stands where any type of that kind would do.
pub const ARBITRARY: FamilyId = FamilyId::from_raw_unchecked(0);

fn tuple_offset(size: usize) -> usize {
    assert!(size != 1 && size <= MAX_TUPLE, "no tuple has {size} components");
    size.saturating_sub(1)
}

/// The type of tuples with no components, or two to [`MAX_TUPLE`].
pub fn tuple(size: usize) -> DataId {
    UNIT + tuple_offset(size)
}

/// The constructor of [`tuple()`].
pub fn tuple_constructor(size: usize) -> ConstructorId {
    UNIT_VALUE + tuple_offset(size)
}

/// The number of components, if `data` is a tuple type or the unit type.
pub fn tuple_size(data: DataId) -> Option<usize> {
    match data.index().checked_sub(UNIT.index())? {
        0 => Some(0),
        offset => (offset < MAX_TUPLE).then_some(offset + 1),
    }
}

pub(crate) fn declare(program: &mut Program) {
    for index in 0..DATA_TYPES.len() {
        program.store.data(DataId::new(index), &[]);
    }
    let variables: Vec<_> = (1..=MAX_TUPLE)
        .map(|n| program.store.fresh_type_variable(Symbol::new(&format!("a{n}")), Type::TYPE))
        .collect();
    let types = program.store.variables(&variables);
    let tuple_name = |size: usize| format!("({})", ",".repeat(size - 1));
    let fixed = DATA_TYPES.iter().map(|&(name, arity, form)| (name.to_owned(), arity, form));
    let tuples = (2..=MAX_TUPLE).map(|size| (tuple_name(size), size, DataForm::Data));
    for (name, arity, form) in fixed.chain(tuples) {
        program.data.push(Data {
            name: Symbol::new(&name),
            home: Home::Library,
            site: Site::NONE,
            form,
            parameters: variables[..arity].to_vec(),
            roles: Roles::Inferred(vec![Role::Representational; arity].into()),
            constructors: Vec::new(),
        });
    }

    let list = program.store.list(types[0]);
    let mut constructor = |name: &str, data, fields: &[Type]| {
        program.add_constructor(Constructor {
            name: Symbol::new(name),
            site: Site::NONE,
            data,
            tag: 0,
            hidden: Vec::new(),
            equations: Vec::new(),
            fields: fields.iter().map(|&ty| Field { ty, strictness: Strictness::Lazy }).collect(),
        });
    };
    constructor("False", BOOL, &[]);
    constructor("True", BOOL, &[]);
    constructor("[]", LIST, &[]);
    constructor("(:)", LIST, &[types[0], list]);
    constructor("()", UNIT, &[]);
    for size in 2..=MAX_TUPLE {
        constructor(&tuple_name(size), tuple(size), &types[..size]);
    }

    let kind = program.store.fresh_type_variable(symbol!("k"), Type::TYPE);
    let result = program.store.variable(kind);
    program.families.push(Family {
        name: symbol!("Arbitrary"),
        home: Home::Library,
        site: Site::NONE,
        form: FamilyForm::Closed,
        parameters: vec![kind],
        result,
        axioms: Vec::new(),
    });
}
