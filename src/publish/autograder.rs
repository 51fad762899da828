//! A Gradescope autograder: the pack, this program, and the two scripts that Gradescope runs.

use std::io;

use crate::course::Course;
use crate::files::archive::zipped;

const SETUP: &str = r#"#!/usr/bin/env bash
set -eu
root="${AUTOGRADER_ROOT:-/autograder}"
chmod +x "$root/source/kleene"
# Fails the build now, not each submission later, if the program cannot run on this image.
"$root/source/kleene" pack check "$root/source/pack.toml"
"#;

const RUN: &str = r#"#!/usr/bin/env bash
set -u
root="${AUTOGRADER_ROOT:-/autograder}"
mkdir -p "$root/results"
if ! "$root/source/kleene" grade "$root/source/pack.toml" "$root/submission" --format gradescope >"$root/results/results.json"; then
    echo '{"score": 0, "output_format": "text", "output": "The submission could not be read. Send only your answers, as text or .jff files."}' >"$root/results/results.json"
fi
"#;

/// Gradescope's machines are x86-64 Linux.
pub fn runs_on_gradescope(program: &[u8]) -> bool {
    program.starts_with(b"\x7FELF") && program.get(18..20) == Some(&[0x3E, 0])
}

pub fn autograder(course: &Course, program: &[u8]) -> io::Result<Vec<u8>> {
    let pack = course.pack.fields.to_table().to_string();
    zipped(&[
        ("setup.sh", SETUP.as_bytes()),
        ("run_autograder", RUN.as_bytes()),
        ("pack.toml", pack.as_bytes()),
        ("kleene", program),
    ])
}
