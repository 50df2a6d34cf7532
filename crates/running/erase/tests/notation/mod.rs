//! A bracket notation for Fc programs in which every type and proof is a placeholder.
//!
//! ```text
//! (data (Nil {}) (Cons {} ! _))     an equation, a strict field and a lazy one
//! (newtype Wrap)
//! (def f @ {} x BODY)               type, proof and value parameters
//! (fn x BODY)  (let x VALUE BODY)  (rec (x VALUE) BODY)  (cast TERM)  (list ..)  (tuple ..)
//! (case TERM (Cons {} x rest BODY) (3 BODY) (_ BODY))
//! ```
//! A name that nothing binds is a primitive of the library. In a string, `~` is a space.

use gadtc_fc::{
    Argument, Binder, Binding, Body, Branch, Case, CoVar, Coercion, Constructor, ConstructorId,
    Data, DataForm, Definition, DefinitionId, Equation, Field, Home, Item, Literal, Local, Map,
    Node, Pattern, Program, Site, Strictness, Symbol, Term, TermKind, TyVar, Type, deep,
};

const TYPE: Type = Type::UNIT;

enum Tree {
    Word(String),
    Group(Node<Vec<Tree>>),
}

impl Tree {
    fn word(&self) -> &str {
        if let Self::Word(word) = self { word } else { "" }
    }

    fn group(&self) -> &[Tree] {
        if let Self::Group(trees) = self { trees } else { &[] }
    }
}

fn trees(text: &str) -> Vec<Tree> {
    let code: Vec<_> = text.lines().filter(|line| !line.trim().starts_with(';')).collect();
    let mut open = vec![Vec::new()];
    for word in code.join(" ").replace('(', " ( ").replace(')', " ) ").split_whitespace() {
        let tree = match word {
            "(" => {
                open.push(Vec::new());
                continue;
            }
            ")" => Tree::Group(Node::new(open.pop().unwrap())),
            _ => Tree::Word(word.to_owned()),
        };
        open.last_mut().expect("too many closing brackets").push(tree);
    }
    assert_eq!(open.len(), 1, "too few closing brackets");
    open.remove(0)
}

pub fn find(program: &Program, name: &str) -> Option<DefinitionId> {
    program.definitions.position(|definition| definition.name.as_str() == name)
}

pub fn program(text: &str) -> Program {
    let mut reader = Reader { program: Program::new(), scope: Vec::new(), bound: Map::default() };
    let items = trees(text);
    let mut bodies = Vec::new();
    for item in &items {
        let (keyword, rest) = item.group().split_first().unwrap();
        match keyword.word() {
            "def" => bodies.push((reader.declare(rest[0].word(), Home::User), &rest[1..])),
            "data" => reader.data(DataForm::Data, rest),
            _ => reader.data(DataForm::Newtype, &trees(&format!("({} _)", rest[0].word()))),
        }
    }
    for (id, parts) in bodies {
        reader.program.definitions[id].body = Body::Term(reader.function(parts).into());
        reader.program.items.push(Item::Definition(id));
    }
    reader.program
}

fn literal(word: &str) -> Option<Literal> {
    if let Some(text) = word.strip_prefix('"') {
        let text = text.trim_end_matches('"').replace('~', " ").replace("\\n", "\n");
        return Some(Literal::String(text.chars().map(u32::from).collect()));
    }
    let character = || Some(Literal::Char(word.strip_prefix('\'')?.chars().next()?.into()));
    let integer = || word.strip_suffix('n')?.parse().ok().map(Literal::Integer);
    let double = || word.parse().ok().map(Literal::Double);
    word.parse().ok().map(Literal::Int).or_else(character).or_else(integer).or_else(double)
}

struct Reader {
    program: Program,
    scope: Vec<Local>,
    /// How often each variable is in `scope`.
    bound: Map<Local, usize>,
}

impl Reader {
    fn declare(&mut self, name: &str, home: Home) -> DefinitionId {
        let (name, body) = (Symbol::new(name), Body::Primitive);
        self.program.definitions.push(Definition { name, home, site: Site::NONE, ty: TYPE, body })
    }

    fn data(&mut self, form: DataForm, constructors: &[Tree]) {
        let (name, home, site) = (Symbol::new("T"), Home::User, Site::NONE);
        let data = Data {
            name,
            home,
            site,
            form,
            parameters: vec![],
            roles: Default::default(),
            constructors: vec![],
        };
        let data = self.program.data.push(data);
        self.program.items.push(Item::Data(data));
        for constructor in constructors {
            let (name, parts) = constructor.group().split_first().unwrap();
            let (mut equations, mut fields) = (Vec::new(), Vec::new());
            for part in parts {
                match part.word() {
                    "{}" => equations.push(Equation::nominal(TYPE, TYPE)),
                    "!" => fields.push(Field { ty: TYPE, strictness: Strictness::Strict }),
                    _ => fields.push(Field { ty: TYPE, strictness: Strictness::Lazy }),
                }
            }
            let (name, hidden) = (Symbol::new(name.word()), Vec::new());
            self.program.add_constructor(Constructor {
                name,
                site,
                data,
                tag: 0,
                hidden,
                equations,
                fields,
            });
        }
    }

    fn constructor(&self, word: &str) -> Option<ConstructorId> {
        let names = [word.to_owned(), format!("({word})")];
        self.program.constructors.position(|it| names.iter().any(|name| name == it.name.as_str()))
    }

    /// Variables of one name get one number, unless the name is followed by `#` and a number.
    fn local(word: &str) -> Local {
        let (name, number) = word.split_once('#').unwrap_or((word, "0"));
        Local { name: Symbol::new(name), number: number.parse().unwrap() }
    }

    fn bind(&mut self, tree: &Tree) -> Local {
        let local = Self::local(tree.word());
        self.scope.push(local);
        *self.bound.entry(local).or_default() += 1;
        local
    }

    fn scoped<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let outside = self.scope.len();
        let result = deep(|| work(self));
        self.scope.drain(outside..).for_each(|local| *self.bound.entry(local).or_default() -= 1);
        result
    }

    fn function(&mut self, parts: &[Tree]) -> Term {
        let (body, parameters) = parts.split_last().unwrap();
        self.scoped(|this| {
            let binders = parameters.iter().map(|parameter| match parameter.word() {
                "@" => Binder::Type(TyVar::new(0)),
                "{}" => Binder::Proof(CoVar::new(0)),
                _ => Binder::Value(this.bind(parameter), TYPE),
            });
            Term::lambda(binders.collect(), this.term(body))
        })
    }

    fn name(&mut self, word: &str) -> TermKind {
        if let Some(literal) = literal(word) {
            TermKind::Literal(literal)
        } else if self.bound.get(&Self::local(word)).is_some_and(|&count| count > 0) {
            TermKind::Local(Self::local(word))
        } else if let Some(constructor) = self.constructor(word) {
            TermKind::Constructor(constructor)
        } else {
            let known = find(&self.program, word);
            TermKind::Global(known.unwrap_or_else(|| self.declare(word, Home::Library)))
        }
    }

    fn term(&mut self, tree: &Tree) -> Term {
        let Some((head, rest)) = tree.group().split_first() else {
            return Term::new(self.name(tree.word()));
        };
        Term::new(self.scoped(|this| match head.word() {
            "fn" => this.function(rest).kind.into_inner(),
            "cast" => TermKind::Cast(this.term(&rest[0]), Coercion::new(0)),
            "list" => TermKind::List(rest.iter().map(|item| this.term(item)).collect()),
            "tuple" => TermKind::Tuple(rest.iter().map(|item| this.term(item)).collect()),
            "let" => {
                let value = this.term(&rest[1]);
                let binding = Binding { local: this.bind(&rest[0]), ty: TYPE, value };
                TermKind::Let(binding, this.term(&rest[2]))
            }
            "rec" => {
                let (body, pairs) = rest.split_last().unwrap();
                let locals: Vec<_> = pairs.iter().map(|pair| this.bind(&pair.group()[0])).collect();
                let bindings = locals.into_iter().zip(pairs).map(|(local, pair)| Binding {
                    local,
                    ty: TYPE,
                    value: this.function(&pair.group()[1..]),
                });
                TermKind::LetRec(bindings.collect(), this.term(body))
            }
            "case" => this.case(&rest[0], &rest[1..]),
            _ => {
                let arguments = rest.iter().map(|argument| match argument.word() {
                    "@" => Argument::Type(TYPE),
                    "{}" => Argument::Proof(Coercion::new(0), Site::NONE),
                    _ => Argument::Value(this.term(argument)),
                });
                let arguments = arguments.collect();
                TermKind::Apply(this.term(head), arguments)
            }
        }))
    }

    fn case(&mut self, scrutinee: &Tree, alternatives: &[Tree]) -> TermKind {
        let scrutinee = self.term(scrutinee);
        let mut case = Case { scrutinee, result: TYPE, branches: Vec::new(), default: None };
        for alternative in alternatives {
            let [head, binders @ .., body] = alternative.group() else { panic!("a short branch") };
            self.scoped(|this| {
                let (proofs, fields): (Vec<_>, Vec<_>) =
                    binders.iter().partition(|binder| binder.word() == "{}");
                let proofs = vec![CoVar::new(0); proofs.len()];
                let fields = fields.into_iter().map(|field| (this.bind(field), TYPE)).collect();
                let body = this.term(body);
                let pattern = match (this.constructor(head.word()), literal(head.word())) {
                    (Some(constructor), _) => {
                        Pattern::Constructor { constructor, hidden: Vec::new(), proofs, fields }
                    }
                    (_, Some(literal)) => Pattern::Literal(literal),
                    _ => return case.default = Some(body),
                };
                case.branches.push(Branch { pattern, body, site: Site::NONE });
            });
        }
        TermKind::Case(case)
    }
}
