//! The only files that a pack can read: those inside its own folder.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use include_dir::Dir;

use crate::diagnostic::{Parsed, Problem};
use crate::files;
use crate::notation::decode::{Decoded, decode};

#[derive(Clone)]
pub enum Folder {
    Disk(PathBuf),
    BuiltIn(&'static Dir<'static>),
    Zip(Arc<BTreeMap<String, Parsed<Vec<u8>>>>),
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
        let outside = || {
            Problem::anywhere(
                "The file lies outside the pack's folder",
                "Copy it beside the pack, and name it without .. or a leading /.",
            )
        };
        let missing = || files::unreadable(std::io::ErrorKind::NotFound.into());
        let name = name.replace('\\', "/");
        if name.contains(':')
            || !Path::new(&name)
                .components()
                .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
        {
            return Err(outside());
        }
        match self {
            Self::Nowhere => Err(missing()),
            Self::Zip(files) => files
                .get(name.trim_start_matches("./"))
                .cloned()
                .ok_or_else(missing)?,
            Self::BuiltIn(folder) => folder
                .get_file(&name)
                .map(|file| file.contents().to_vec())
                .ok_or_else(missing),
            Self::Disk(folder) => {
                // Resolving links first catches one that leads out of the folder.
                let (folder, path) = (
                    folder.join(".").canonicalize().map_err(files::unreadable)?,
                    folder
                        .join(&name)
                        .canonicalize()
                        .map_err(files::unreadable)?,
                );
                match path.starts_with(folder) {
                    true if path.is_file() => files::read_bytes(&path),
                    true => Err(Problem::anywhere(
                        "This is not an ordinary file",
                        "Name a text or .jff file.",
                    )),
                    false => Err(outside()),
                }
            }
        }
    }
}
