//! A file in its Cabal or hpack project, and `-X`, `-D` and `--no-project`.

use crate::sandbox::Sandbox;
use gadtc::{Files, Input, Options};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// It needs `CPP` and `NumericUnderscores`, and a macro `WHO`.
const LIBRARY: &str = "module Data.Shop where\nimport Util\nwho = (WHO, 1_0 + one)\n";
const PROGRAM: &str = "import Data.Shop\nmain = print (who, 0b11)\n";

const CABAL: &str = "\
cabal-version: 3.0
Name:    shop
description:
  Text with a { brace,
  library: and a field.

flag fast
  default: False
flag Small

common numbers
  default-extensions: NumericUnderscores
common all
  import: numbers
  -- A comment.
  Default-Language: Haskell2010

library
  import:           all
  hs-source-dirs:   src, \"more code\"
  exposed-modules:  Data.Shop
  default-extensions:
    , CPP
  other-extensions: NoImplicitPrelude
  if flag(fast) || impl(ghc < 8.4) || os(windows)
    cpp-options: -DWHO=1
  elif flag(small) && impl(ghc >= 9 && < 9.2) && !impl(ghcjs)
    cpp-options: -DWHO=2
  else
    cpp-options: -DWHO=3

executable shop {
  main-is: Main.hs
  hs-source-dirs: app
  build-depends: base >=4 && <5, shop
  if false { ghc-options: -XNoImplicitPrelude } else {
    ghc-options: -Wall -XBinaryLiterals -F -pgmF missing
  }
}
";

const HPACK: &str = "\
name: shop
flags:
  fast: {default: false, manual: true}
_numbers: &numbers
  default-extensions: [NumericUnderscores, CPP]
library:
  <<: *numbers
  source-dirs:
    - src
    - more code
  when:
    - condition: flag(fast)
      then: {cpp-options: -DWHO=1}
      else: {cpp-options: -DWHO=2}
    - condition: false
      default-extensions: NoImplicitPrelude
executables:
  shop:
    defaults: {local: binary.yaml}
    main: Main
    source-dirs: app
    dependencies: {base: '>= 4', shop: {}}
";

fn shop(name: &str, project: &str) -> Sandbox {
    Sandbox::new()
        .with(name, project)
        .with("binary.yaml", "ghc-options: -Wall -XBinaryLiterals\n")
        .with("src/Data/Shop.hs", LIBRARY)
        .with("more code/Util.hs", "module Util where\none = 0_1 :: Int\n")
        .with("app/Main.hs", PROGRAM)
}

#[test]
fn each_file_has_the_settings_of_its_own_component() {
    let crlf = CABAL.replace('\n', "\r\n");
    for (name, project) in [("shop.cabal", CABAL), ("shop.cabal", &crlf), ("package.yaml", HPACK)] {
        let shop = shop(name, project);
        assert_eq!(shop.gadtc(&["run", "app/Main.hs"]).result(), "((2,11),3)\n");
        assert_eq!(
            shop.gadtc(&["run", "./app/../app/Main.hs", "-DWHO=7"]).result(),
            "((7,11),3)\n"
        );
        shop.gadtc(&["run", "src/Data/Shop.hs", "-e", "0b1"]).exits(1, "");
        shop.gadtc(&["check", "src/Data/Shop.hs", "--no-project"]).exits(1, "NumericUnderscores");
        shop.gadtc(&["check", "src/Data/Shop.hs", "-XNoNumericUnderscores"]).exits(1, "");
        shop.gadtc(&["compile", "app/Main.hs", "-o", name]).exits(2, "E0001");
        let mut from_inside = shop.command(&["run", "Shop.hs", "-e", "who"]);
        let output = from_inside.current_dir(shop.path("src/Data")).output().unwrap();
        assert_eq!(output.stdout, b"(2,11)\n");
    }
}

#[test]
fn the_component_that_lists_a_file_holds_it() {
    let section = |head: &str, field: &str| {
        format!("{head}\n  {field}\n  extensions: CPP\n  cpp-options: \"-DWHO=\\\"{head}\\\"\"\n")
    };
    let kinds = [
        ("executable a", "main-is: a.hs", "a.hs"),
        ("library", "exposed-modules: Other", "Unlisted.hs"),
        ("library inner", "other-modules: X, Deep.B", "Deep/B.hs"),
        ("test-suite c", "main-is: tests/c.hs", "tests/c.hs"),
        ("benchmark d", "hs-source-dirs: bench", "bench/D.hs"),
        ("foreign-library e", "other-modules: E", "E.hs"),
    ];
    let project: String = kinds.iter().map(|(head, field, _)| section(head, field)).collect();
    let mut sandbox = Sandbox::new().with("p.cabal", &project);
    for (head, _, file) in kinds {
        sandbox = sandbox.with(file, "main = putStrLn WHO");
        assert_eq!(sandbox.gadtc(&["run", file]).result(), format!("{head}\n"));
    }
    let outside = sandbox.with("examples/F.hs", "main = putStrLn WHO");
    outside.gadtc(&["run", "examples/F.hs"]).exits(1, "`WHO`");
}

#[test]
fn the_edition_comes_from_the_project() {
    let scoped = "f :: forall a. a -> a\nf x = y where { y :: a; y = x }\n";
    for (name, project, status) in [
        ("p.cabal", "library\n  default-language: Haskell2010", 1),
        ("p.cabal", "library\n  default-language: GHC2021", 0),
        ("p.cabal", "name: old\nexposed-modules: A\nextensions: NoScopedTypeVariables", 1),
        ("package.yaml", "library: {}", 1),
        ("package.yaml", "language: GHC2021\nlibrary:", 0),
    ] {
        let sandbox = Sandbox::new().with(name, project).with("A.hs", scoped);
        sandbox.gadtc(&["check", "A.hs"]).exits(status, "");
        sandbox.gadtc(&["check", "A.hs", "--no-project"]).result();
        sandbox.gadtc(&["check", "A.hs", "-XScopedTypeVariables"]).result();
    }
}

#[test]
fn an_edition_that_changes_no_type_leaves_the_text_alone() {
    let sandbox = Sandbox::new()
        .with("p.cabal", "library\n  default-language: Haskell2010")
        .with("A.hs", "next = map ((1 :: Int) +)")
        .with("B.hs", "{-# LANGUAGE Haskell2010 #-}\nnext = map ((1 :: Int) +)");
    for file in ["A.hs", "B.hs"] {
        let alone = sandbox.gadtc(&["compile", file, "--no-project"]).result();
        assert_eq!(sandbox.gadtc(&["compile", file]).result(), alone);
    }
}

#[test]
fn a_project_file_that_cannot_be_read_gives_a_warning() {
    let nested = format!("library {}", "{ if true ".repeat(5000));
    let deep = format!("a: {}", "[".repeat(5000));
    for (name, project, said) in [
        ("p.cabal", "library {\n  x: y\n", "p.cabal:1:9: warning[W0030]: this project file is ign"),
        ("p.cabal", "library\n}", "closes nothing"),
        ("p.cabal", "<<<<<<< é\0", "expected a field or a section"),
        ("p.cabal", "just words", "neither a section"),
        ("p.cabal", "library\n  import: gone", "p.cabal:2:11: warning[W0030]"),
        ("p.cabal", "library\n  if flag(x)\n    a: b", "the flag `x` is not declared"),
        ("p.cabal", "library\n  if impl(ghc >= x)\n    a: b", "is not a version"),
        ("p.cabal", "library\n  else\n    a: b", "follows no `if`"),
        ("p.cabal", "library\n  extensions GADTs", "expected `:`"),
        ("p.cabal", "library\n  extensions: GADTs Magic", "2:21: warning[W0030]: there is no ext"),
        ("p.cabal", &nested, "nest too deeply"),
        ("package.yaml", "é: é\nlibrary: [", "this is not YAML"),
        ("package.yaml", "- a list", "expected the fields of a package"),
        ("package.yaml", "library: {source-dirs: {a: b}}", "1:24: warning[W0030]"),
        ("package.yaml", "library: &a {when: *a}", "inside its own anchor"),
        ("package.yaml", "library: !include package.yaml", "W0030"),
        ("package.yaml", "defaults: {local: package.yaml}", "more than 50 files"),
        ("package.yaml", "defaults: a/b@v1\nlibrary: {}", "would have to be fetched"),
        ("package.yaml", &deep, "W0030"),
    ] {
        let sandbox = Sandbox::new().with(name, project).with("A.hs", "main = print 1");
        let words = ["run", "A.hs", "--deny-warnings", "--message-format", "short"];
        assert_eq!(sandbox.gadtc(&words).exits(0, said).stdout, "1\n");
        sandbox.gadtc(&["check", "A.hs", "--no-project"]).result();
        sandbox.with("A.hs", "x = not 'x'").gadtc(&["check", "A.hs"]).exits(1, "W0030");
    }
}

#[test]
fn shared_parts_of_a_project_file_are_read_once() {
    let stanza = |n: usize| format!("common c{}\n  import: c{n}, c{n}\n", n + 1);
    let cabal: String = (0..80).map(stanza).collect();
    let cabal = format!("common c0\n  extensions: BinaryLiterals\n{cabal}library\n  import: c80\n");
    let anchor =
        |n: usize| format!("_{0}: &c{0} {{condition: true, when: [*c{n}, *c{n}]}}\n", n + 1);
    let yaml: String = (0..40).map(anchor).collect();
    let first = "_0: &c0 {condition: true, default-extensions: BinaryLiterals}";
    for (name, project) in
        [("p.cabal", cabal), ("package.yaml", format!("{first}\n{yaml}library: *c40"))]
    {
        Sandbox::new()
            .with(name, &project)
            .with("A.hs", "x = 0b1")
            .gadtc(&["check", "A.hs"])
            .result();
    }
}

#[test]
fn every_command_takes_extensions_and_macros() {
    let sandbox = Sandbox::new().with("A.hs", "data T = T\nx = N :: Int\nmain = print x\n");
    for command in [
        &["check", "A.hs"][..],
        &["compile", "A.hs"],
        &["run", "A.hs"],
        &["explain", "A.hs"],
        &["step", "A.hs", "-e", "x"],
        &["derive", "package", "A.hs", "T"],
    ] {
        sandbox.gadtc(command).exits(1, "`N`");
        sandbox.gadtc(&[command, &["-DN=3"]].concat()).exits(1, "`N`");
        sandbox.gadtc(&[command, &["-XCPP", "-DN=3", "--no-project"]].concat()).result();
    }
    sandbox.gadtc(&["snapshot", "A.hs", "--update", "-XCPP", "-DN"]).result();
    assert!(sandbox.read("A.hs.fc.snapshot").contains("def x : Int = 1"));
    sandbox.gadtc(&["check", "A.hs", "-XMagic"]).exits(2, "there is no extension `Magic`");
    sandbox.gadtc(&["check", "A.hs", "-D", "1=2"]).exits(2, "`NAME[=VALUE]`");
    let pragma = sandbox.with("B.hs", "{-# LANGUAGE NoBinaryLiterals #-}\nx = 0b1 :: Int");
    pragma.gadtc(&["check", "B.hs", "-XBinaryLiterals"]).exits(1, "");
}

#[derive(Debug)]
struct Unsaved(&'static [(&'static str, &'static str)]);

impl Files for Unsaved {
    fn is_file(&self, path: &Path) -> bool {
        self.open(path).is_ok()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let found = self.0.iter().find(|(name, _)| Path::new(name) == path);
        Ok(Box::new(found.ok_or(io::ErrorKind::NotFound)?.1.as_bytes()))
    }

    fn names_in(&self, folder: &Path) -> Vec<PathBuf> {
        let inside = |name| Some(Path::new(name).strip_prefix(folder).ok()?.to_owned());
        self.0
            .iter()
            .filter_map(|(name, _)| inside(name))
            .filter(|it| it.iter().count() == 1)
            .collect()
    }
}

#[test]
fn the_project_and_its_headers_need_not_be_on_the_disk() {
    let options =
        Options::default().extension("CPP").define("F(x)=x * 2").files(Arc::new(Unsaved(&[
            ("/unsaved/p.cabal", "library\n  hs-source-dirs: src\n  include-dirs: include"),
            ("/unsaved/include/n.h", "#define N 21"),
            ("/unsaved/src/A.hs", "#include <n.h>\nmain = print (F(N))"),
        ])));
    let input = Input::read_with("/unsaved/src/A.hs", &options).unwrap();
    let (program, mut output) = (gadtc::compile(&input, &options).unwrap(), Vec::new());
    program.run(&mut io::empty(), &mut output).unwrap();
    assert_eq!(output, b"42\n");
    assert_eq!(program.files().len(), 3);
    assert!(gadtc::compile(&input, &options.no_project(true)).is_err());
}

#[test]
fn a_cycle_of_imports_that_ghc_could_break_is_unsupported() {
    let sandbox = Sandbox::new()
        .with("Even.hs", "module Even where\nimport Odd\n")
        .with("Odd.hs", "module Odd where\nimport {-# SOURCE #-} Even\n");
    sandbox.gadtc(&["check", "Even.hs"]).exits(1, "E0005");
    let sandbox = sandbox.with("Even.hs-boot", "module Even where\n");
    sandbox.gadtc(&["check", "Even.hs"]).exits(3, ".hs-boot");
}
