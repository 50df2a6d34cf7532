//! Files that are read through the interface that an editor fills.

use gadtc::{Files, Input, Options};
use std::io::{self, Read};
use std::{path::Path, sync::Arc};

#[derive(Debug)]
struct Buffers(&'static [(&'static str, &'static str)]);

impl Files for Buffers {
    fn is_file(&self, path: &Path) -> bool {
        self.open(path).is_ok()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let found = self.0.iter().find(|(name, _)| Path::new(name) == path);
        Ok(Box::new(found.ok_or(io::ErrorKind::NotFound)?.1.as_bytes()))
    }
}

#[test]
fn the_input_and_its_imports_need_not_be_on_the_disk() {
    let options = Options::default().files(Arc::new(Buffers(&[
        ("unsaved/Main.hs", "import Shop.Price\nmain = print price\n"),
        ("unsaved/Shop/Price.hs", "module Shop.Price where\nprice = 3 :: Int\n"),
    ])));
    let input = Input::read_with("unsaved/Main.hs", &options).unwrap();
    let mut output = Vec::new();
    gadtc::compile(&input, &options).unwrap().run(&mut io::empty(), &mut output).unwrap();
    assert_eq!(output, b"3\n");
    assert!(Input::read_with("Cargo.toml", &options).is_err());
}
