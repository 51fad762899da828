//! What tests build their inputs from.

mod literals;
pub mod packs;
pub mod samples;
mod short_words;
mod strategies;
pub mod working;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Checks a property on the same seeded cases in every run, and shrinks a case that fails.
/// It is a function because rustfmt does not format what stands inside proptest's macro.
#[track_caller]
pub fn for_all<S: Strategy>(cases: S, property: impl Fn(S::Value)) {
    let mut runner = TestRunner::new(Config {
        cases: 96,
        failure_persistence: None,
        rng_seed: RngSeed::Fixed(7),
        ..Config::default()
    });
    let outcome = runner.run(&cases, |case| {
        property(case);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}
