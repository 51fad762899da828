//! A Gradescope autograder: the pack, this program, and the two scripts that Gradescope runs.

use std::io;
use std::ops::Range;

use crate::course::Course;
use crate::files::archive::{FileToZip, zipped};

const SETUP: &str = include_str!("../../assets/autograder/setup.sh");
const RUN: &str = include_str!("../../assets/autograder/run_autograder");

const ELF_MAGIC: &[u8] = b"\x7FELF";
/// Where an ELF header names its processor, and how it names x86-64.
const ELF_MACHINE: Range<usize> = 18..20;
const X86_64: &[u8] = &[0x3E, 0];

/// Gradescope's machines are x86-64 Linux.
pub fn runs_on_gradescope(program: &[u8]) -> bool {
    program.starts_with(ELF_MAGIC) && program.get(ELF_MACHINE) == Some(X86_64)
}

pub fn autograder(course: &Course, program: &[u8]) -> io::Result<Vec<u8>> {
    let pack = course.pack.fields.to_table().to_string();
    zipped(&[
        FileToZip {
            name: "setup.sh",
            bytes: SETUP.as_bytes(),
        },
        FileToZip {
            name: "run_autograder",
            bytes: RUN.as_bytes(),
        },
        FileToZip {
            name: "pack.toml",
            bytes: pack.as_bytes(),
        },
        FileToZip {
            name: "kleene",
            bytes: program,
        },
    ])
}
