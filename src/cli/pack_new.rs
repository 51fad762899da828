//! `kleene pack new`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::exit::{Exit, Located};
use super::output;
use crate::diagnostic::Parsed;
use crate::files::{self, archive};
use crate::notation::decode::decode;
use crate::pack::library::PACK_FILE;
use crate::publish::starter;

#[derive(clap::Args)]
pub struct New {
    /// A .toml file, or a folder. If the folder holds .jff keys, each becomes an exercise
    #[arg(default_value = PACK_FILE)]
    path: PathBuf,
    /// Take the .jff keys from this folder, and copy them beside the pack
    #[arg(long, value_name = "FOLDER")]
    from: Option<PathBuf>,
}

/// A JFLAP file, and the exercise that is made of it.
struct Key {
    bytes: Vec<u8>,
    exercise: String,
}

impl New {
    pub fn run(self) -> Result<Exit> {
        let names_file = self.path.extension().is_some_and(|end| end == "toml");
        let file = if names_file {
            self.path.clone()
        } else {
            self.path.join(PACK_FILE)
        };
        let name = file.display();
        if file.exists() {
            bail!("{name} is there already, and was left as it is\n    Choose another name.");
        }
        let whole_path = std::path::absolute(&file)?;
        let folder = whole_path.parent().unwrap_or(&whole_path);

        let exercises = match &self.from {
            Some(source) => exercises(source, folder)?,
            None if !names_file && folder.is_dir() => exercises(&self.path, folder)?,
            None => String::new(),
        };
        let id = id_for(&whole_path, folder);
        let text = match &self.from {
            _ if !exercises.is_empty() => starter::heading(&id) + &exercises,
            None => starter::example(&id),
            Some(source) => bail!(
                "{} holds no .jff file that can be a key\n    Name the folder that holds them.",
                source.display()
            ),
        };
        let receipt = format!("Wrote {name}. Edit it, and preview it with: kleene study {name}");
        output::deliver_saying(&file, text.as_bytes(), &receipt)
    }
}

/// Many packs are called pack.toml, so such a one is named after its folder.
fn id_for(file: &Path, folder: &Path) -> String {
    let name = if file.ends_with(PACK_FILE) {
        folder.file_name()
    } else {
        file.file_stem()
    };
    starter::id_from(&name.unwrap_or_default().to_string_lossy())
}

/// A key that cannot be used is named and left out.
fn exercises(source: &Path, folder: &Path) -> Result<String> {
    let mut text = String::new();
    let mut taken_ids = HashSet::new();
    for path in key_files(source)? {
        match read_key(&path, &mut taken_ids) {
            Ok(key) => {
                copy_into(folder, &name_of(&path), &key.bytes)?;
                text += &key.exercise;
            }
            Err(problem) => {
                let reason = problem.sentences();
                output::warning(&format!("{} was left out. {reason}", path.display()));
            }
        }
    }
    Ok(text)
}

fn key_files(source: &Path) -> Result<Vec<PathBuf>> {
    let entries = std::fs::read_dir(source).map_err(files::unreadable);
    let entries = entries.within(&source.display().to_string(), "")?;
    let mut paths = Vec::new();
    for entry in entries.flatten() {
        let name = name_of(&entry.path());
        // macOS leaves a hidden `._name.jff` beside each file that it copies.
        if archive::extension(&name) == "jff" && !name.starts_with('.') {
            paths.push(entry.path());
        }
    }
    paths.sort_by_key(|path| in_natural_order(&name_of(path)));
    Ok(paths)
}

fn read_key(path: &Path, taken_ids: &mut HashSet<String>) -> Parsed<Key> {
    let bytes = files::read_bytes(path)?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let id = output::unused(&starter::id_of_key(&stem), taken_ids);
    let exercise = starter::exercise(&id, &name_of(path), &decode(&bytes)?.text)?;
    Ok(Key { bytes, exercise })
}

fn copy_into(folder: &Path, name: &str, bytes: &[u8]) -> Result<()> {
    let copy = folder.join(name);
    if files::read_bytes(&copy).is_ok_and(|other| other != bytes) {
        bail!(
            "another {name} is in {} already\n    Put the pack in a new folder.",
            folder.display()
        );
    }
    if !copy.exists() {
        output::write_file(&copy, bytes)?;
    }
    Ok(())
}

fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    name.to_string_lossy().into_owned()
}

/// So that q2 comes before q10.
fn in_natural_order(name: &str) -> Vec<String> {
    let signs: Vec<char> = name.to_lowercase().chars().collect();
    let mut key = Vec::new();
    for run in signs.chunk_by(|first, second| first.is_ascii_digit() && second.is_ascii_digit()) {
        let text = String::from_iter(run);
        if run[0].is_ascii_digit() {
            key.push(format!("{text:0>20}"));
        } else {
            key.push(text);
        }
    }
    // Names that differ only in case or in leading zeros still get a fixed order.
    key.push(name.to_owned());
    key
}
