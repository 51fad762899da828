//! Reading files within limits, writing them atomically, and finding the data folder.

pub mod archive;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

use crate::diagnostic::{Parsed, Problem};
use crate::notation::decode::{Decoded, decode};
use crate::notation::reading::MAX_INPUT_BYTES;

/// Where progress and added packs live.
pub fn home() -> Option<PathBuf> {
    if let Some(chosen) = std::env::var_os("KLEENE_HOME").filter(|path| !path.is_empty()) {
        return Some(chosen.into());
    }
    let native = etcetera::base_strategy::choose_native_strategy().ok()?;
    Some(native.data_dir().join("kleene"))
}

pub fn read_text(path: &Path) -> Parsed<Decoded> {
    decode(&read_bytes(path)?)
}

pub fn read_bytes(path: &Path) -> Parsed<Vec<u8>> {
    if path.is_dir() {
        return Err(Problem::anywhere("This is a folder", "Name a file."));
    }
    read_limited(File::open(path).map_err(unreadable)?)
}

pub fn read_limited(source: impl Read) -> Parsed<Vec<u8>> {
    // One byte past the limit shows that there is more, without reading an endless source.
    let mut limited = source.take(MAX_INPUT_BYTES as u64 + 1);
    let mut bytes = Vec::new();
    limited.read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > MAX_INPUT_BYTES {
        return Err(Problem::anywhere(
            format!("The file is larger than {} MB", MAX_INPUT_BYTES >> 20),
            "Check that it is the file you meant.",
        )
        .into_limit());
    }
    Ok(bytes)
}

pub fn unreadable(error: io::Error) -> Problem {
    match error.kind() {
        io::ErrorKind::NotFound => {
            Problem::anywhere("There is no such file", "Check its name and folder.")
        }
        _ => Problem::anywhere(
            format!("The file cannot be read: {error}"),
            "Check that it is whole and that you may read it.",
        ),
    }
}

/// Whenever the program is killed, the file holds either all its old bytes or all the new ones.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Opened by us, the file gets ordinary permissions instead of a temporary file's private ones.
    let mut file = tempfile::Builder::new()
        .prefix(".writing-")
        .make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_data()?;
    file.persist(path)?;
    Ok(())
}

/// A name that is safe, and stays distinct, on file systems that ignore case.
pub fn safe_name(id: &str) -> String {
    let mut name = String::new();
    for byte in id.bytes() {
        if byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"-_.".contains(&byte) {
            name.push(char::from(byte));
        } else {
            name += &format!("%{byte:02X}");
        }
    }
    name
}
