//! What the benchmarks share: running the built program, and summing up times.
#![allow(dead_code, reason = "each benchmark uses a part")]

use std::io::{Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
    pub seconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

/// With `folder` as its home and its working directory.
pub fn kleene(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kleene"));
    command
        .args(arguments)
        .current_dir(folder)
        .env("KLEENE_HOME", folder)
        .stdin(Stdio::null());
    command
}

pub fn measured(command: &mut Command) -> Run {
    let files = [(); 2].map(|()| tempfile::tempfile().unwrap());
    command
        .stdout(files[0].try_clone().unwrap())
        .stderr(files[1].try_clone().unwrap());
    let began = Instant::now();
    let usage = command
        .spawn()
        .and_then(|mut child| child.wait4())
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let seconds = began.elapsed().as_secs_f64();
    let [out, err] = files.map(|mut file| {
        let mut text = String::new();
        file.rewind()
            .and_then(|()| file.read_to_string(&mut text))
            .unwrap();
        text
    });
    Run {
        code: usage.status.code(),
        out,
        err,
        seconds,
        megabytes: usage.rusage.maxrss as f64 / 1e6,
    }
}

pub fn median(mut command: impl FnMut() -> Command, runs: usize) -> Run {
    let mut runs: Vec<Run> = (0..runs).map(|_| measured(&mut command())).collect();
    runs.sort_by(|first, second| first.seconds.total_cmp(&second.seconds));
    runs.swap_remove(runs.len() / 2)
}

/// From seconds, in milliseconds.
pub fn percentile(times: &[f64], share: f64) -> f64 {
    let mut times = times.to_vec();
    times.sort_by(f64::total_cmp);
    times[((times.len() - 1) as f64 * share).round() as usize] * 1000.0
}
