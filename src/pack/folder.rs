//! The only files that a pack can read: those inside its own folder.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use include_dir::Dir;

use crate::diagnostic::{Parsed, Problem};
use crate::files;
use crate::notation::decode::{Decoded, decode};

type FilesByPath = BTreeMap<String, Parsed<Vec<u8>>>;

#[derive(Clone)]
pub enum Folder {
    Disk(PathBuf),
    BuiltIn(&'static Dir<'static>),
    Zip(Arc<FilesByPath>),
    /// A pack that was generated, and names no files.
    Nowhere,
}

impl Folder {
    pub fn describe(&self, name: &str) -> String {
        match self {
            Self::Disk(folder) => folder.join(name).display().to_string(),
            Self::BuiltIn(_) | Self::Zip(_) | Self::Nowhere => name.to_owned(),
        }
    }

    pub fn read_text(&self, name: &str) -> Parsed<Decoded> {
        decode(&self.read_bytes(name)?)
    }

    pub fn read_bytes(&self, name: &str) -> Parsed<Vec<u8>> {
        let name = name.replace('\\', "/");
        if !stays_inside(&name) {
            return Err(outside());
        }
        match self {
            Self::Disk(folder) => read_from_disk(folder, &name),
            Self::BuiltIn(folder) => {
                let file = folder.get_file(&name).ok_or_else(missing)?;
                Ok(file.contents().to_vec())
            }
            Self::Zip(files) => {
                let content = files.get(name.trim_start_matches("./"));
                content.ok_or_else(missing)?.clone()
            }
            Self::Nowhere => Err(missing()),
        }
    }
}

/// A colon names a drive on Windows. It is refused everywhere, so that a pack works anywhere.
fn stays_inside(name: &str) -> bool {
    let is_plain = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    !name.contains(':') && Path::new(name).components().all(is_plain)
}

fn read_from_disk(folder: &Path, name: &str) -> Parsed<Vec<u8>> {
    // Resolving links first catches one that leads out of the folder.
    let resolved = |name| folder.join(name).canonicalize().map_err(files::unreadable);
    let own_folder = resolved(".")?;
    let path = resolved(name)?;
    if !path.starts_with(own_folder) {
        return Err(outside());
    }
    if !path.is_file() {
        return Err(Problem::anywhere(
            "This is not an ordinary file",
            "Name a text or .jff file.",
        ));
    }
    files::read_bytes(&path)
}

fn outside() -> Problem {
    Problem::anywhere(
        "The file lies outside the pack's folder",
        "Copy it beside the pack, and name it without .. or a leading /.",
    )
}

fn missing() -> Problem {
    files::unreadable(std::io::ErrorKind::NotFound.into())
}
