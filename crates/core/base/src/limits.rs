//! Bounds that keep any input from exhausting time or memory.

/// How much work one compilation may ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// How many bytes a file may have (`--max-file-size`).
    pub file_size: u32,
    /// How many distinct parts an inferred type may have (`--max-type-size`).
    pub type_size: u32,
    /// How deeply brackets and blocks may nest in a file (`--max-nesting`).
    pub nesting: u32,
    /// How many type-family steps one constraint may take (`--max-reductions`).
    pub reductions: u32,
    /// How deeply instances may call on other instances (`--max-instance-depth`).
    pub instance_depth: u32,
    /// How many missing cases of one match are looked for. A message lists fewer.
    pub missing_cases: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_size: 64 << 20,
            type_size: 200_000,
            nesting: 50_000,
            reductions: 100_000,
            instance_depth: 2_000,
            missing_cases: 5,
        }
    }
}
