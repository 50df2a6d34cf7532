use gadtc_fc::{Home, Program};

#[test]
fn the_built_in_declarations_pass() {
    gadtc_kernel::check(&mut Program::new(), Home::Library).unwrap();
}
