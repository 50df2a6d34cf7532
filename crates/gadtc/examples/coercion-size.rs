//! Prints the size of the coercions in each definition of an Fc text, for `tests/benchmarks/run`.

use gadtc_base::{FileId, Limits};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let read = gadtc_text::read(gadtc_library::program(), FileId::new(0), &text, Limits::default());
    let program = read.ok().and_then(|any| any.into_fc()).ok_or("this is not Fc text")?;
    for id in program.own_definitions() {
        let Some(body) = program.body(id) else { continue };
        let size = gadtc_simplify::coercion_size(&program.store, &body);
        println!("{} {} {}", program.definitions[id].name, size.total, size.reflexive_arguments);
    }
    Ok(())
}
