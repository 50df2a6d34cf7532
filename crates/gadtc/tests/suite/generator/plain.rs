//! What the evaluator works out before a run: selections from constants, and methods of instances.

use super::{Generator, Parts};
use std::fmt::{self, Write};

impl Generator {
    /// An ordinary data type, with a constant and a partial selector for each constructor.
    pub(super) fn plain(&mut self, parts: &mut Parts) -> fmt::Result {
        let ty = self.names.ty();
        let (mut alternatives, mut selectors, mut constants) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..self.random.usize(1..4) {
            let (name, selector, constant) = (self.names.constructor(), self.name(), self.name());
            let count = self.random.usize(1..3);
            let [mut fields, mut pattern, mut values] = [(); 3].map(|()| name.clone());
            for at in 0..count {
                let (number, value) = (self.name(), self.random.u8(1..));
                writeln!(parts.constants, "{number} :: Int\n{number} = {value}")?;
                fields += if self.random.u8(..5) == 0 { " !Int" } else { " Int" };
                write!(pattern, " x{at}")?;
                write!(values, " {}", if self.random.u8(..5) == 0 { "7" } else { &number })?;
            }
            let chosen = self.random.usize(..count);
            writeln!(parts.functions, "{selector} ({pattern}) = x{chosen}\n{selector} _ = 0")?;
            writeln!(parts.constants, "{constant} = {values}")?;
            alternatives.push(fields);
            selectors.push(selector);
            constants.push(constant);
        }
        writeln!(parts.types, "data {ty} = {}", alternatives.join(" | "))?;
        let method = self.classes(parts, &ty, &selectors[0])?;
        for constant in constants {
            parts.results.extend(selectors.iter().map(|it| format!("{it} {constant}")));
            parts.results.push(format!("{method} [{constant}]"));
        }
        Ok(())
    }

    /// A class with a superclass and a default, for `ty` and for lists. Gives its method.
    fn classes(
        &mut self,
        parts: &mut Parts,
        ty: &str,
        selector: &str,
    ) -> Result<String, fmt::Error> {
        let [above, below] = [(); 2].map(|()| self.names.ty());
        let [size, method] = [(); 2].map(|()| self.name());
        writeln!(
            parts.types,
            "class {above} a where {{ {size} :: a -> Int }}\n\
             class {above} a => {below} a where {{ {method} :: a -> Int; {method} x = 3 * {size} x }}"
        )?;
        writeln!(
            parts.functions,
            "instance {above} {ty} where {{ {size} = {selector} }}\n\
             instance {below} {ty}\n\
             instance {above} a => {above} [a] where {{ {size} x = sum (map {size} x) + 1 }}\n\
             instance {below} a => {below} [a] where {{ {method} x = {size} x + sum (map {method} x) }}"
        )?;
        Ok(method)
    }
}
