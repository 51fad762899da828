//! What the benchmarks share: running the built program, and summing up times.
#![allow(dead_code, reason = "each benchmark uses a part")]

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

/// The lines that every pack begins with.
pub const PACK_HEAD: &str = "format = 1\nid = 'b'\ntitle = 'B'\n";

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
    pub seconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

impl Run {
    pub fn milliseconds(&self) -> f64 {
        self.seconds * 1e3
    }
}

/// With `folder` as its home and its working directory. `KLEENE_BINARY` names another build.
pub fn kleene(folder: &Path, arguments: &[&str]) -> Command {
    let binary = std::env::var_os("KLEENE_BINARY");
    let mut command = Command::new(binary.unwrap_or(env!("CARGO_BIN_EXE_kleene").into()));
    command
        .args(arguments)
        .current_dir(folder)
        .env("KLEENE_HOME", folder)
        .stdin(Stdio::null());
    command
}

pub fn write(folder: &Path, name: &str, text: &str) {
    let path = folder.join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, text).unwrap();
}

pub fn measured(command: &mut Command) -> Run {
    // Files, not pipes, so that a program with much to say never waits for a reader.
    let out = tempfile::tempfile().unwrap();
    let err = tempfile::tempfile().unwrap();
    command
        .stdout(out.try_clone().unwrap())
        .stderr(err.try_clone().unwrap());
    let began = Instant::now();
    let usage = command
        .spawn()
        .and_then(|mut child| child.wait4())
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let seconds = began.elapsed().as_secs_f64();
    Run {
        code: usage.status.code(),
        out: contents(out),
        err: contents(err),
        seconds,
        megabytes: usage.rusage.maxrss as f64 / 1e6,
    }
}

fn contents(mut file: File) -> String {
    let mut text = String::new();
    file.rewind().unwrap();
    file.read_to_string(&mut text).unwrap();
    text
}

pub fn median(mut command: impl FnMut() -> Command, runs: usize) -> Run {
    let mut runs: Vec<Run> = (0..runs).map(|_| measured(&mut command())).collect();
    runs.sort_by(|first, second| first.seconds.total_cmp(&second.seconds));
    runs.swap_remove(runs.len() / 2)
}

/// The value that this share of the others do not exceed.
pub fn percentile(values: &[f64], share: f64) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[((sorted.len() - 1) as f64 * share).round() as usize]
}
