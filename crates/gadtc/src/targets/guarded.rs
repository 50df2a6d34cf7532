//! Xi, Chen and Chen's internal language.

use super::Backend;
use std::borrow::Cow;

pub const BACKEND: Backend = Backend {
    translate: |program| gadtc_guarded::translate(program).map_err(|refusal| vec![refusal]),
    check: gadtc_guarded::check,
    executable: |program| Cow::Owned(gadtc_guarded::executable(program)),
    with_proofs: None,
};
