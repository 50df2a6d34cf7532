//! Prints the size of the coercions in each definition of an Fc text, for `tests/bench/run`.

use gadtc_base::{FileId, Limits};
use gadtc_fc::Item;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (text, mut program) =
        (std::io::read_to_string(std::io::stdin())?, gadtc_library::program());
    gadtc_pretty::read(&mut program, FileId::new(0), &text, Limits::default())
        .map_err(|_| "this is not Fc text")?;
    for &item in &program.items {
        let Item::Definition(id) = item else { continue };
        let Some(body) = program.body(id) else { continue };
        let size = gadtc_simplify::coercion_size(&program.store, &body);
        println!("{} {} {}", program.definitions[id].name, size.total, size.reflexive_arguments);
    }
    Ok(())
}
