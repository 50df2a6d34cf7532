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

# Time gadtc beside GHC, and against itself at ten times the size
bench:
    cargo build --release
    ../shared/tools/race target/release/gadtc peer --wide 15 --every 5
    ../shared/tools/race target/release/gadtc growth

# Do everything that CI does
ci:
    .ci/run
