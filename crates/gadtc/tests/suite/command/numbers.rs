//! `gadtc run` on floating-point numbers. The expected output is that of `runghc`.

use crate::support::Sample;
use gadtc::Target;

#[test]
fn floating_point_results_are_those_of_ghc() {
    let sample = Sample::read("tests/fixtures/running/floats.hs");
    sample.assert_output(&sample.program(Target::Fc));
}
