//! Documents that import others.

use super::client::Client;
use serde_json::json;

const REP: &str = "module Rep where\ndata R a where\n  I :: R Int\n";
const MAIN: &str = "import Rep\nzero :: R a -> a\nzero I = 0\n";
const NONE: [&str; 0] = [];

#[test]
fn the_project_gives_the_folders_and_extensions() {
    let mut client = Client::new();
    client.save("lib/Rep.hs", REP);
    client.open("app/Main.hs", &format!("{MAIN}one = id do 'x'\n"));
    assert_ne!(client.codes("app/Main.hs"), NONE);
    client.save(
        "p.cabal",
        "name: p\nexecutable p\n  main-is: Main.hs\n  hs-source-dirs: app lib\n  default-extensions: BlockArguments\n",
    );
    client.tell("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(client.codes("app/Main.hs"), NONE);
    assert_eq!(client.hinted("app/Main.hs"), "zero I«c1 : a ~ Int» = 0«|> sym c1»\n");
    for (place, line) in [("zero ^I", 2), ("import ^Rep", 0)] {
        let found = client.ask_at("definition", "app/Main.hs", place);
        assert_eq!(found["uri"], client.uri("lib/Rep.hs"));
        assert_eq!(found["range"]["start"]["line"], line);
    }
}

#[test]
fn an_unsaved_import_counts_until_it_is_closed() {
    let mut client =
        Client::with(json!({ "workspace": { "inlayHint": { "refreshSupport": true } } }));
    client.save("Rep.hs", REP);
    client.open("Main.hs", MAIN);
    client.open("Rep.hs", REP);
    assert_eq!(client.codes("Main.hs"), NONE);
    client.heard.clear();
    client.replace("Rep.hs", "R Int", "R Double");
    assert_eq!(client.hinted("Main.hs"), "zero I«c1 : a ~ Double» = 0«|> sym c1»\n");
    assert_eq!(client.heard[0]["method"], "workspace/inlayHint/refresh");
    client.close("Rep.hs");
    assert_eq!(client.hinted("Main.hs"), "zero I«c1 : a ~ Int» = 0«|> sym c1»\n");
}

#[test]
fn a_change_on_the_disk_is_noticed_without_a_word_from_the_client() {
    let mut client = Client::new();
    client.save("Rep.hs", REP);
    client.open("Main.hs", MAIN);
    assert_eq!(client.codes("Main.hs"), NONE);
    client.save("Rep.new", &REP.replace("R Int", "R Bool"));
    std::fs::rename(client.folder.path().join("Rep.new"), client.folder.path().join("Rep.hs"))
        .unwrap();
    let published = client.receive();
    assert_eq!(published["params"]["uri"], client.uri("Main.hs"));
    assert_eq!(published["params"]["diagnostics"][0]["range"]["start"]["line"], 2);
}

#[test]
fn an_error_in_a_closed_import_is_shown_there_while_its_importer_is_open() {
    let mut client = Client::new();
    client.save("Rep.hs", &format!("{REP}bad = nothing\n"));
    client.open("Main.hs", MAIN);
    assert_eq!(
        client.diagnostics("Rep.hs")[0]["range"]["start"],
        json!({ "line": 3, "character": 6 })
    );
    assert_eq!(client.codes("Main.hs"), NONE);
    assert_eq!(client.hints("Main.hs").len(), 2);
    client.close("Main.hs");
    assert_eq!(client.codes("Rep.hs"), NONE);
}

#[test]
fn a_document_need_not_be_a_file_nor_source() {
    let mut client = Client::new();
    let item =
        json!({ "uri": "untitled:1", "languageId": "haskell", "version": 7, "text": "f = g" });
    client.tell("textDocument/didOpen", json!({ "textDocument": item }));
    let published = client.receive()["params"].take();
    assert_eq!(
        (&published["version"], &published["diagnostics"][0]["source"]),
        (&json!(7), &json!("gadtc"))
    );
    client.open("A.fc", "calculus fc 1\nmodule Main\n\ndef x : Int = 'c'\n");
    assert_eq!(client.diagnostics("A.fc")[0]["range"]["start"]["line"], 3);
    client.open("B.hs", "import (");
    assert_eq!((client.codes("B.hs").len(), client.hints("B.hs").len()), (1, 0));
}
