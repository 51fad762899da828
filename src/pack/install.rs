//! Adding packs to the user's folder, and removing them.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::Path;
use std::sync::Arc;
use std::{fs, io};

use super::Pack;
use super::folder::Folder;
use super::library::{AddedPack, Location, PACK_FILE, added, added_folder};
use crate::diagnostic::{Parsed, Problem};
use crate::files::archive::{Entry, extension, gather};
use crate::files::{safe_name, write_atomically};

/// A TOML file in a zip.
struct Candidate {
    folder: Vec<String>,
    file: String,
}

impl Candidate {
    fn of(entry: &Entry) -> Option<Self> {
        let (file, folder) = entry.path.split_last()?;
        (extension(file) == "toml").then(|| Self {
            folder: folder.to_vec(),
            file: file.clone(),
        })
    }

    /// The least is the likeliest to be the pack.
    fn rank(&self) -> (bool, usize) {
        (self.file != PACK_FILE, self.folder.len())
    }
}

/// The `pack.toml` nearest the top of a zip, or else the nearest TOML file.
pub fn in_zip(path: &Path) -> Parsed<Location> {
    let entries = gather(path)?;
    let mut candidates: Vec<Candidate> = entries.iter().filter_map(Candidate::of).collect();
    candidates.sort_by_key(Candidate::rank);
    let pack = match &candidates[..] {
        [] => {
            return Err(Problem::anywhere(
                "The zip holds no .toml file",
                "Zip the folder that holds pack.toml.",
            ));
        }
        [first, second, ..] if first.rank() == second.rank() => {
            return Err(Problem::anywhere(
                "The zip holds several packs",
                "Unpack it, and add them one at a time.",
            ));
        }
        [first, ..] => first,
    };
    let mut files = BTreeMap::new();
    for entry in entries {
        if let Some(inside) = entry.path.strip_prefix(pack.folder.as_slice()) {
            files.insert(inside.join("/"), entry.content);
        }
    }
    Ok(Location {
        folder: Folder::Zip(Arc::new(files)),
        file: pack.file.clone(),
    })
}

pub enum Installed {
    New,
    /// It took the place of an earlier copy.
    Replacement,
}

/// Copies the pack and the files that it names, and nothing else.
pub fn add(pack: &Pack, id: &str, home: &Path) -> io::Result<Installed> {
    fs::create_dir_all(added_folder(home))?;
    // The copy is made aside, so that a failure midway leaves an earlier one as it was.
    let staging = tempfile::Builder::new()
        .prefix(".adding-")
        .tempdir_in(added_folder(home))?;
    let copy = staging.path().join("pack");
    for name in pack.fields.files() {
        let bytes = pack
            .folder
            .read_bytes(&name)
            .map_err(|problem| io::Error::other(problem.cause))?;
        write_atomically(&copy.join(name.replace('\\', "/")), &bytes)?;
    }
    write_atomically(&copy.join(PACK_FILE), pack.source.as_bytes())?;
    let installed = if remove(id, home)? {
        Installed::Replacement
    } else {
        Installed::New
    };
    fs::rename(copy, added_folder(home).join(safe_name(id)))?;
    Ok(installed)
}

/// False if no such pack was added. Progress stays.
pub fn remove(id: &str, home: &Path) -> io::Result<bool> {
    let mut removed = false;
    for pack in added(home) {
        if !has_id(&pack, id) {
            continue;
        }
        if pack.path.is_dir() {
            fs::remove_dir_all(pack.path)?;
        } else {
            fs::remove_file(pack.path)?;
        }
        removed = true;
    }
    Ok(removed)
}

/// A pack that no longer loads goes by the name of its file, or it could never be removed.
fn has_id(added: &AddedPack, id: &str) -> bool {
    if let Ok(pack) = added.location.read() {
        return pack.fields.text("id") == Some(id);
    }
    let name = safe_name(id);
    let name = Some(OsStr::new(&name));
    let path = &added.path;
    path.file_name() == name || (!path.is_dir() && path.file_stem() == name)
}
