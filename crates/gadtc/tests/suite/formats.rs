//! Text that an earlier gadtc wrote still checks and runs. See `tests/README.md`.

use crate::support::{Sample, for_each};
use gadtc::Target;

#[test]
fn version_1_of_fc_still_checks_and_runs() {
    for_each(Sample::all("tests/formats/fc-1", ".fc"), |frozen| {
        assert!(frozen.text.starts_with("calculus fc 1\n"));
        frozen.assert_output(&frozen.program(Target::Fc));
    });
}
