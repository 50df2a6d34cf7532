//! Random programs give one output through every target and pass that takes them, and in the
//! stepper, which shares none of the evaluator's optimisations.

use crate::{generator, sandbox::Sandbox};
use clap::ValueEnum;
use gadtc::{Input, Options, Pass, Program, Reduction, Status, Steps, Target};

fn output(program: &Program) -> String {
    let mut output = Vec::new();
    program.run(&mut std::io::empty(), &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

/// `GADTC_SEEDS=1000 cargo test generated` searches further than the `usual` number.
pub fn seeds(usual: u64) -> u64 {
    std::env::var("GADTC_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// The main module for `seed`, and the folder that holds its imports.
fn written(seed: u64) -> (Input, Sandbox) {
    let files = generator::program(seed).unwrap();
    let sandbox =
        files.iter().fold(Sandbox::new(), |sandbox, (name, text)| sandbox.with(name, text));
    (Input::read(sandbox.path("Main.hs")).unwrap(), sandbox)
}

#[test]
fn the_evaluator_agrees_with_the_stepper() {
    for seed in 0..seeds(8) {
        let ((input, _sandbox), options) = (written(seed), Options::default());
        let stepped = Reduction::new(&input, "results", &options)
            .and_then(|it| it.max_steps(100_000).steps(Steps::Coercions).run(&mut std::io::sink()))
            .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let stepped: String = stepped.split_whitespace().collect();
        let ran = output(&gadtc::compile(&input, &options).unwrap());
        assert_eq!(ran.trim_end(), stepped, "seed {seed}");
    }
}

#[test]
fn every_route_gives_the_same_output() {
    let seeds = seeds(4);
    let targets = Target::value_variants()
        .iter()
        .map(|&target| (Options::default().target(target), target == Target::Existential));
    let routes: Vec<_> = targets
        .chain(Pass::value_variants().iter().map(|&pass| (Options::default().pass(pass), false)))
        .collect();
    let mut casts = 0;
    for seed in 0..seeds {
        let (input, _sandbox) = written(seed);
        let compile = |input: &Input, options: &Options| gadtc::compile(input, options);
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
