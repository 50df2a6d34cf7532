//! What the passes differ in.

use crate::{free::Captured, types::Translator};
use gadtc_fc::{DataId, Item, Local, Site, Term, Type};

/// A function of one argument, already translated, on its way out of its definition.
pub struct Function {
    pub name: String,
    /// Its place among all the functions of the program, in the order of the text.
    pub rank: usize,
    pub site: Site,
    pub captured: Captured,
    /// The variable that a `let rec` binds to this very function, if it is not polymorphic.
    pub itself: Option<Local>,
    pub parameter: (Local, Type),
    pub result: Type,
    pub body: Term,
}

/// The variables of `apply`, which is `/\from to. \function argument. ...`.
#[derive(Clone, Copy)]
pub struct Call {
    pub from: Type,
    pub to: Type,
    pub function: Local,
    pub argument: Local,
}

/// A way to hold functions as data.
pub trait Representation {
    /// The data type that takes the place of `(->)`, and then any that it needs.
    fn data_types(&self) -> Vec<DataId>;

    /// The value that stands for `function`, and the definition that holds its code, if any.
    fn lift(
        &mut self,
        translator: &mut Translator,
        call: Call,
        function: Function,
    ) -> (Term, Option<Item>);

    /// The body of `apply`, once every function has been lifted.
    fn dispatch(self, translator: &mut Translator, call: Call) -> Term;
}
