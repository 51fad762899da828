//! Runs the real binary with a home folder of its own.

pub mod terminal;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub const PACK: &str = r#"format = 1
id = "week3"
title = "Week 3"
alphabet = "01"

[[exercise]]
id = "ends-00"
kind = "regex"
prompt = "All words that end in 00."
solution = "(0|1)*00"
hints = ["What may come before the last two symbols?"]

[[exercise]]
id = "odd-ones"
kind = "dfa"
prompt = "Accept the words with an odd number of 1s."
solution = "0*1(0|10*1)*"
"#;

pub struct Sandbox {
    folder: tempfile::TempDir,
}

pub struct Finished {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Sandbox {
    /// With `PACK` in `pack.toml`.
    pub fn new() -> Self {
        let sandbox = Self {
            folder: tempfile::tempdir().unwrap(),
        };
        sandbox.write("pack.toml", PACK);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(binary());
        command
            .args(arguments)
            .current_dir(self.folder.path())
            .env("KLEENE_HOME", self.path("home"));
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Finished {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &[&str], input: &str) -> Finished {
        let mut child = self.command(arguments).spawn().unwrap();
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Finished {
            code: output.status.code().expect("the command was killed"),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Finished {
    /// Asserts the exit status, and that either stream holds `phrase`.
    #[track_caller]
    pub fn expect(self, code: i32, phrase: &str) -> Self {
        assert!(
            self.code == code && (self.out.contains(phrase) || self.err.contains(phrase)),
            "expected exit {code} and \"{phrase}\", got exit {}:\n{:.2000}\n{:.2000}",
            self.code,
            self.out,
            self.err
        );
        self
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|_| panic!("not JSON:\n{}\n{}", self.out, self.err))
    }
}

/// `KLEENE_BINARY` names another build, so that the benchmarks can measure two side by side.
pub fn binary() -> PathBuf {
    let other = std::env::var_os("KLEENE_BINARY");
    PathBuf::from(other.unwrap_or(env!("CARGO_BIN_EXE_kleene").into()))
}
