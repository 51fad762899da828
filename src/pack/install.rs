//! Adding packs to the user's folder, and removing them.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use super::Pack;
use super::folder::Folder;
use super::library::{Location, PACK_FILE, added, added_folder};
use crate::diagnostic::{Parsed, Problem};
use crate::files::archive::{extension, gather};
use crate::files::{safe_name, write_atomically};

/// The pack nearest the top of a zip.
pub fn in_zip(path: &Path) -> Parsed<Location> {
    let entries = gather(path)?;
    let mut packs: Vec<&[String]> = entries
        .iter()
        .map(|entry| entry.path.as_slice())
        .filter(|path| path.last().is_some_and(|name| extension(name) == "toml"))
        .collect();
    let rank = |path: &&[String]| (path[path.len() - 1] != PACK_FILE, path.len());
    packs.sort_by_key(rank);
    let (file, folder) = match &packs[..] {
        [first, second, ..] if rank(first) == rank(second) => {
            return Err(Problem::anywhere(
                "The zip holds several packs",
                "Unpack it, and add them one at a time.",
            ));
        }
        [first, ..] => (
            first[first.len() - 1].clone(),
            first[..first.len() - 1].to_vec(),
        ),
        [] => {
            return Err(Problem::anywhere(
                "The zip holds no .toml file",
                "Zip the folder that holds pack.toml.",
            ));
        }
    };
    let inside = entries.into_iter().filter_map(|entry| {
        Some((
            entry.path.strip_prefix(folder.as_slice())?.join("/"),
            entry.content,
        ))
    });
    Ok(Location {
        folder: Folder::Zip(Arc::new(inside.collect())),
        file,
    })
}

/// Copies the pack and the files that it names, and nothing else. True if it replaced an earlier copy.
pub fn add(pack: &Pack, id: &str, home: &Path) -> io::Result<bool> {
    fs::create_dir_all(added_folder(home))?;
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
    let replaced = remove(id, home)?;
    fs::rename(copy, added_folder(home).join(safe_name(id)))?;
    Ok(replaced)
}

/// False if no such pack was added. Progress stays.
pub fn remove(id: &str, home: &Path) -> io::Result<bool> {
    let mut removed = false;
    for (path, location) in added(home) {
        let is_named = |path: &PathBuf| {
            [
                path.file_name(),
                path.file_stem().filter(|_| !path.is_dir()),
            ]
            .contains(&Some(safe_name(id).as_ref()))
        };
        if location
            .read()
            .map_or(is_named(&path), |pack| pack.fields.text("id") == Some(id))
        {
            if path.is_dir() {
                fs::remove_dir_all(path)?
            } else {
                fs::remove_file(path)?
            }
            removed = true;
        }
    }
    Ok(removed)
}
