//! Where packs are found: in the binary, in the user's folder, or at a path.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use super::folder::Folder;
use super::{Faults, Pack};

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises");

pub const PACK_FILE: &str = "pack.toml";

/// A pack that has not been read yet.
#[derive(Clone)]
pub struct Location {
    pub folder: Folder,
    pub file: String,
}

impl Location {
    /// A TOML file, or a folder that holds `pack.toml`.
    pub fn at(path: &Path) -> Self {
        if path.is_dir() {
            return Self {
                folder: Folder::Disk(path.to_owned()),
                file: PACK_FILE.to_owned(),
            };
        }
        // A link that the user names is followed, and the pack's folder is where it leads.
        let path = &if path.is_symlink() {
            path.canonicalize().unwrap_or_else(|_| path.to_owned())
        } else {
            path.to_owned()
        };
        let file = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        Self {
            folder: Folder::Disk(path.parent().unwrap_or(Path::new("")).to_owned()),
            file,
        }
    }

    pub fn read(&self) -> Result<Pack, Faults> {
        Pack::read(self.folder.clone(), &self.file)
    }
}

/// In the order of their file names, which is the order of the course.
pub fn built_in() -> Vec<Location> {
    let mut files: Vec<String> = BUILT_IN
        .files()
        .map(|file| file.path().to_string_lossy().into_owned())
        .filter(|name| name.ends_with(".toml"))
        .collect();
    files.sort();
    files
        .into_iter()
        .map(|file| Location {
            folder: Folder::BuiltIn(&BUILT_IN),
            file,
        })
        .collect()
}

pub fn added_folder(home: &Path) -> PathBuf {
    home.join("packs")
}

/// Each with the file or folder that stands for it.
pub fn added(home: &Path) -> Vec<(PathBuf, Location)> {
    let entries = std::fs::read_dir(added_folder(home))
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    let is_pack = |path: &PathBuf| {
        !path
            .file_name()
            .is_some_and(|name| name.to_string_lossy().starts_with('.'))
            && (path.is_dir()
                || path
                    .extension()
                    .is_some_and(|extension| extension == "toml"))
    };
    let mut paths: Vec<PathBuf> = entries.filter(is_pack).collect();
    paths.sort();
    paths
        .iter()
        .map(|path| (path.clone(), Location::at(path)))
        .collect()
}
