//! The crates depend on each other as `docs/architecture.md` says.

use crate::support::root;
use std::fs;

/// Each folder, and the others that its crates may use.
const LAYERS: [(&str, &[&str]); 6] = [
    ("core", &[]),
    ("front", &["core"]),
    ("targets", &["core"]),
    ("passes", &["core"]),
    ("running", &["core", "targets"]),
    ("tools", &["core", "front", "targets"]),
];

fn crates(layer: &str) -> Vec<String> {
    let entries = fs::read_dir(root().join("crates").join(layer)).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

fn dependencies(layer: &str, name: &str) -> Vec<String> {
    let manifest = fs::read_to_string(root().join(format!("crates/{layer}/{name}/Cargo.toml")));
    let manifest = manifest.unwrap();
    let lines = manifest.lines().take_while(|&line| line != "[dev-dependencies]");
    lines
        .filter_map(|line| Some(line.strip_prefix("gadtc-")?.split(['.', ' ']).next()?.into()))
        .collect()
}

#[test]
fn dependencies_point_one_way() {
    assert_eq!(dependencies("core", "kernel"), ["fc"]);
    assert_eq!(dependencies("front", "lower"), ["base", "fc", "solver"]);
    for (layer, below) in LAYERS {
        let allowed: Vec<_> = below.iter().chain([&layer]).flat_map(|one| crates(one)).collect();
        for name in crates(layer) {
            let upward = dependencies(layer, &name).into_iter().find(|it| !allowed.contains(it));
            assert_eq!(upward, None, "{name}");
        }
    }
}
