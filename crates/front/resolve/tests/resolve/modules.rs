use crate::{add, library, resolve};
use gadtc_base::{Code, FileId, Symbol};
use gadtc_resolve::{Names, Namespace, codes};
use gadtc_syntax::ast::{Binding, BindingKind};
use gadtc_syntax::{Author, parse_module};

fn failure(names: &mut Names, text: &str, author: Author) -> Vec<Code> {
    add(names, text, author).err().into_iter().flatten().map(|error| error.code).collect()
}

/// Those of `candidates` that are in scope after `imports`.
fn visible(names: &Names, imports: &str, candidates: &str) -> String {
    let is_visible = |name: &&str| {
        add(&mut names.clone(), &format!("{imports}; it = {name}"), Author::User).is_ok()
    };
    candidates.split(' ').filter(is_visible).collect::<Vec<_>>().join(" ")
}

#[test]
fn imports_select_and_qualify() {
    let all = "Circle Square Secret size area measure Shapes.area S.area Just";
    for (imports, expected) in [
        ("import Shapes", "Circle Square size area measure Shapes.area Just"),
        ("import Shapes (Shape (..))", "Circle Square size Just"),
        ("import Shapes (Shape (Circle), measure)", "Circle measure Just"),
        ("import Shapes hiding (Circle, Sized (..), area)", "Square size Just"),
        ("import qualified Shapes as S", "S.area Just"),
        ("import Shapes as S (area); import Shapes (area)", "area Shapes.area S.area Just"),
        ("import Prelude ()", ""),
        ("{-# LANGUAGE NoImplicitPrelude #-}", ""),
    ] {
        assert_eq!(visible(&library(), imports, all), expected, "{imports}");
    }
}

#[test]
fn a_module_export_is_what_is_in_scope_both_bare_and_qualified() {
    let mut names = library();
    let text = "module M (module S) where
        import Shapes as S (area); import qualified Shapes as S; import Shapes (size); own = 1";
    add(&mut names, text, Author::User).unwrap();
    assert_eq!(visible(&names, "import M", "area size Circle own"), "area size");
}

#[test]
fn the_constructors_of_a_data_instance_belong_to_the_family() {
    let mut names = library();
    let text = "module M where
        import qualified Shapes as S
        instance S.Sized Int where data Box Int = Box {unbox :: Int}
        other = 1";
    add(&mut names, text, Author::User).unwrap();
    assert_eq!(visible(&names, "import M (Box (..))", "Box unbox other"), "Box unbox");
}

#[test]
fn a_clash_matters_only_where_the_name_is_used() {
    resolve("module M where filter = M.filter Prelude.filter");
}

#[test]
fn hiding_what_is_not_there_is_a_warning() {
    let (_, resolved) =
        add(&mut library(), "import Prelude hiding (wat, words)", Author::User).unwrap();
    assert!(matches!(&resolved.diagnostics[..], [only] if only.code == codes::NOTHING_TO_HIDE));
}

#[test]
fn main_is_found_if_there_is_one() {
    let mut names = library();
    assert_eq!(add(&mut names, "x = 1", Author::User).unwrap().1.main, None);
    let main = add(&mut names, "module App where main = 1", Author::User).unwrap().1.main;
    assert_eq!(names[main.unwrap()].text.as_str(), "main");
    let importer = add(&mut names, "module Main (main) where import App", Author::User);
    assert_eq!(importer.unwrap().1.main, main);
}

#[test]
fn a_failure_leaves_the_library_alone() {
    let mut names = library();
    let (count, find) =
        (names.count(), |names: &Names, text| names.library(Namespace::Value, Symbol::new(text)));
    let clash = "module Extra where fresh = 1; filter = 2; fresh = 3";
    assert_eq!(failure(&mut names, clash, Author::Library), [codes::DUPLICATE_NAME]);
    assert_eq!((names.count(), find(&names, "fresh"), find(&names, "area")), (count, None, None));
    assert!(!names.has_module(Symbol::new("Extra")) && find(&names, "filter").is_some());
}

#[test]
fn two_modules_of_the_library_may_declare_one_name() {
    let (mut names, [extra, filter]) = (library(), ["Extra", "filter"].map(Symbol::new));
    let first = names.library(Namespace::Value, filter);
    add(&mut names, "module Extra where filter = 2", Author::Library).unwrap();
    assert_eq!(names.library(Namespace::Value, filter), first);
    assert_eq!(names[names.declared_by(extra, Namespace::Value, filter).unwrap()].module, extra);
}

#[test]
fn what_was_left_out_is_still_exported() {
    let mut names = library();
    let text = "module M (T (..), f, g) where\ndata T = A | B {b :: Int} )\nf x = (x\ng = nowhere";
    let mut module = parse_module(FileId::new(0), text, Default::default()).unwrap();
    let resolved = names.resolve(&mut module, Author::User).unwrap();
    assert_eq!((module.errors.len(), resolved.diagnostics.len()), (2, 1));
    let is_left_out = |binding: &Binding| matches!(&binding.kind, BindingKind::Function(name, _) if *binding == Binding::left_out(*name, binding.span));
    assert_eq!(module.declarations.values.bindings.iter().filter(|it| is_left_out(it)).count(), 2);
    assert_eq!(visible(&names, "import M (T (A, b), f, g)", "A B b f g h"), "A b f g");
}
