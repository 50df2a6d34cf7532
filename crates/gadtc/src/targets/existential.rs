//! System F with existential types. Its tree is part of Fc's, so it runs as Fc does.

use super::Backend;
use gadtc_existential::{check, translate};

pub const BACKEND: Backend = Backend { translate, check, ..super::fc::BACKEND };
