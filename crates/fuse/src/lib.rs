//! Fusion.

pub fn fuse(_: &mut gadtc_fc::Program) -> Vec<gadtc_fc::Diagnostic> {
    Vec::new()
}
