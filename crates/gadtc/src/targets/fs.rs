//! System Fs.

use super::Backend;

pub const BACKEND: Backend = Backend {
    translate: |program| {
        gadtc_fs::translate(program);
        Ok(())
    },
    check: gadtc_fs::check,
    with_proofs: Some(gadtc_fs::unstage),
    ..super::fc::BACKEND
};
