//! Random programs give one output through every target and pass that takes them.

use crate::generator;
use clap::ValueEnum;
use gadtc::{Input, Options, Pass, Program, Status, Target};

fn output(program: &Program) -> String {
    let mut output = Vec::new();
    program.run(&mut std::io::empty(), &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

/// `GADTC_SEEDS=1000 cargo test generated` searches further.
#[test]
fn every_route_gives_the_same_output() {
    let seeds = std::env::var("GADTC_SEEDS").map_or(4, |count| count.parse().unwrap());
    let targets = Target::value_variants()
        .iter()
        .map(|&target| (Options::default().target(target), target == Target::Existential));
    let routes: Vec<_> = targets
        .chain(Pass::value_variants().iter().map(|&pass| (Options::default().pass(pass), false)))
        .collect();
    let mut casts = 0;
    for seed in 0..seeds {
        let source = generator::program(seed).unwrap();
        let compile = |input: &Input, options: &Options| gadtc::compile(input, options);
        let input = Input::source("generated.hs", &source);
        let plain = compile(&input, &Options::default())
            .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let expected = output(&plain);
        casts += plain.text().matches("|>").count();
        for (options, may_refuse) in &routes {
            let text = match compile(&input, options) {
                Err(error) if *may_refuse && error.status() == Status::Unsupported => continue,
                outcome => outcome
                    .unwrap_or_else(|error| panic!("seed {seed}, {options:?}: {error}"))
                    .text(),
            };
            let read = compile(&Input::target_text("generated.txt", &text), &Options::default());
            let read = read.unwrap_or_else(|error| panic!("seed {seed}, {options:?}: {error}"));
            assert_eq!(read.text(), text, "seed {seed}, {options:?}");
            assert_eq!(output(&read), expected, "seed {seed}, {options:?}");
        }
    }
    assert!(casts as u64 > 3 * seeds, "the programs have only {casts} casts");
}
