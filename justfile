# Run the tests; arguments go to `cargo test`
test *arguments:
    cargo test --workspace {{ arguments }}

# Check the formatting and the lints
lint:
    cargo fmt --check
    cargo clippy --workspace --all-targets -- -D warnings

# Rewrite the snapshots that differ, and show the changes to keep or restore with git
review:
    INSTA_UPDATE=always cargo test --workspace
    git add --intent-to-add '*.snap'
    git diff -- '*.snap'

# Measure gadtc beside GHC and OCaml; name parts to run only those: compile growth run proofs edit
bench *parts:
    cargo build --release --bins --examples
    tests/benchmarks/run target/release {{ parts }}

# Compare verdicts with GHC's on mutants of the corpus
differential *arguments:
    cargo build --release
    tests/scripts/differential target/release/gadtc {{ arguments }}

# Fuzz `source`, `ml` or `text`, starting from the corpus; this needs cargo-fuzz
fuzz target seconds="600":
    crates/tools/fuzz/run {{ target }} {{ seconds }}

# Check that gadtc installs from git and from its packages, and works outside the checkout
install-check:
    tests/scripts/install

# Do everything that CI does
ci:
    .ci/run
