//! `kleene pack new`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::output::{self, Exit, Located};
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

impl New {
    pub fn run(self) -> Result<Exit> {
        let is_file = self
            .path
            .extension()
            .is_some_and(|extension| extension == "toml");
        let file = if is_file {
            self.path.clone()
        } else {
            self.path.join(PACK_FILE)
        };
        if file.exists() {
            bail!(
                "{} is there already, and was left as it is\n    Choose another name.",
                file.display()
            );
        }
        let whole = std::path::absolute(&file)?;
        let folder = whole.parent().unwrap_or(&whole);
        let named_after = if whole.ends_with(PACK_FILE) {
            folder.file_name()
        } else {
            whole.file_stem()
        };
        let id = starter::id_from(&named_after.unwrap_or_default().to_string_lossy());
        let source = self
            .from
            .as_deref()
            .or((!is_file && folder.is_dir()).then_some(self.path.as_path()));
        let exercises = source
            .map(|source| exercises(source, folder))
            .transpose()?
            .unwrap_or_default();
        if let Some(from) = self.from.filter(|_| exercises.is_empty()) {
            bail!(
                "{} holds no .jff file that can be a key\n    Name the folder that holds them.",
                from.display()
            );
        }
        let text = if exercises.is_empty() {
            starter::example(&id)
        } else {
            starter::heading(&id) + &exercises
        };
        output::deliver(
            &file,
            text.as_bytes(),
            &format!(
                "Wrote {0}. Edit it, and preview it with: kleene study {0}",
                file.display()
            ),
        )
    }
}

/// A key that cannot be used is named and left out.
fn exercises(source: &Path, folder: &Path) -> Result<String> {
    let mut keys: Vec<PathBuf> = std::fs::read_dir(source)
        .map_err(files::unreadable)
        .within(&source.display().to_string(), "")?
        .flatten()
        .map(|entry| entry.path())
        .collect();
    let name_of = |path: &Path| {
        path.file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    };
    keys.retain(|path| {
        archive::extension(&name_of(path)) == "jff" && !name_of(path).starts_with('.')
    });
    keys.sort_by_key(|path| in_natural_order(&name_of(path)));
    let (mut text, mut taken) = (String::new(), HashSet::new());
    for path in keys {
        let (name, id) = (
            name_of(&path),
            starter::id_of_key(&path.file_stem().unwrap_or_default().to_string_lossy()),
        );
        let entry = |bytes: Vec<u8>| {
            Ok((
                starter::exercise(
                    &output::unused(&id, &mut taken),
                    &name,
                    &decode(&bytes)?.text,
                )?,
                bytes,
            ))
        };
        match files::read_bytes(&path).and_then(entry) {
            Ok((_, bytes))
                if files::read_bytes(&folder.join(&name)).is_ok_and(|other| other != bytes) =>
            {
                bail!(
                    "another {name} is in {} already\n    Put the pack in a new folder.",
                    folder.display()
                )
            }
            Ok((entry, bytes)) => {
                if !folder.join(&name).exists() {
                    output::write_file(&folder.join(&name), &bytes)?;
                }
                text += &entry;
            }
            Err(problem) => output::complain(
                "warning",
                &format!("{} was left out. {}", path.display(), problem.sentences()),
            ),
        }
    }
    Ok(text)
}

/// So that q2 comes before q10.
fn in_natural_order(name: &str) -> Vec<String> {
    let signs: Vec<char> = name.to_lowercase().chars().collect();
    let runs = signs.chunk_by(|first, second| first.is_ascii_digit() && second.is_ascii_digit());
    runs.map(|run| {
        if run[0].is_ascii_digit() {
            format!("{:0>20}", String::from_iter(run))
        } else {
            String::from_iter(run)
        }
    })
    .chain([name.to_owned()])
    .collect()
}
