//! What the benchmarks share: running the built program, and summing up times.

use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

pub const KLEENE: &str = env!("CARGO_BIN_EXE_kleene");

/// With `folder` as its home and its working directory.
pub fn kleene(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(KLEENE);
    command.args(arguments).current_dir(folder).env("KLEENE_HOME", folder).stdin(Stdio::null());
    command
}

pub fn timed(command: &mut Command) -> (Output, Duration) {
    let began = Instant::now();
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    (output, began.elapsed())
}

/// In milliseconds.
pub fn percentile(times: &[Duration], share: f64) -> f64 {
    let mut times = times.to_vec();
    times.sort();
    times[((times.len() - 1) as f64 * share).round() as usize].as_secs_f64() * 1000.0
}
