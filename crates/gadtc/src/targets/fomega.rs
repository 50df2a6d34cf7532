//! F-omega with iso-recursive types.

use super::Backend;
use std::borrow::Cow;

pub const BACKEND: Backend = Backend {
    translate: |program| gadtc_fomega::translate(program).map_err(|refusal| vec![refusal]),
    check: gadtc_fomega::check,
    executable: |program| Cow::Owned(gadtc_fomega::executable(program)),
    with_proofs: None,
};
