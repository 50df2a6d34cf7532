//! Erased text, which can be read and run but has no types to check.

use super::Backend;

pub const BACKEND: Backend =
    Backend { check: |program| gadtc_erase::check(program), ..super::fc::BACKEND };
