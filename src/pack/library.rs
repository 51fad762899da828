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
        let mut path = path.to_owned();
        if path.is_symlink() {
            path = path.canonicalize().unwrap_or(path);
        }
        let folder = path.parent().unwrap_or(Path::new(""));
        let file = path.file_name().unwrap_or_default();
        Self {
            folder: Folder::Disk(folder.to_owned()),
            file: file.to_string_lossy().into_owned(),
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

/// A pack in the user's folder.
pub struct AddedPack {
    /// The file or folder that stands for it there, which may be a link.
    pub path: PathBuf,
    pub location: Location,
}

/// In the order of their paths.
pub fn added(home: &Path) -> Vec<AddedPack> {
    let Ok(entries) = std::fs::read_dir(added_folder(home)) else {
        return Vec::new();
    };
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| may_be_pack(path));
    paths.sort();
    paths
        .into_iter()
        .map(|path| AddedPack {
            location: Location::at(&path),
            path,
        })
        .collect()
}

/// A hidden folder may be a pack that is still being copied in.
fn may_be_pack(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_toml = path.extension().is_some_and(|ending| ending == "toml");
    !name.starts_with('.') && (path.is_dir() || is_toml)
}
