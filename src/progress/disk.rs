//! Versioned JSON files in the progress folder: locked, replaced atomically, never destroyed.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::files::write_atomically;

/// The format that this release writes, and the newest that it reads.
pub const FORMAT: u32 = 1;

const LOCK_TRIES: usize = 400;
const LOCK_PAUSE: Duration = Duration::from_millis(2);

pub struct Disk {
    /// `None` if there is no data folder, so that nothing can be kept.
    folder: Option<PathBuf>,
    pub notices: Vec<String>,
    /// The files that a notice has been given about.
    reported: Vec<PathBuf>,
}

#[derive(Serialize)]
struct Versioned<'a, T> {
    format: u32,
    #[serde(flatten)]
    content: &'a T,
}

/// Read first and alone, since the rest of a newer file may have any shape.
#[derive(Deserialize)]
struct Version {
    format: u32,
}

enum Unusable {
    Damaged,
    /// With the reason, as a sentence.
    LeaveAlone(String),
}

impl Disk {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self {
            folder,
            notices: Vec::new(),
            reported: Vec::new(),
        }
    }

    pub fn is_kept(&self) -> bool {
        self.folder.is_some()
    }

    pub fn names(&self) -> Vec<String> {
        let Some(Ok(entries)) = self.folder.as_ref().map(fs::read_dir) else {
            return Vec::new();
        };
        entries
            .flatten()
            .map(|entry| entry.file_name().to_string_lossy().into_owned())
            .collect()
    }

    /// The file's content, or an empty one and a notice. Changes nothing.
    pub fn peek<T: DeserializeOwned + Default>(&mut self, name: &str) -> T {
        let Some(folder) = &self.folder else {
            return T::default();
        };
        let path = folder.join(name);
        read(&path).unwrap_or_else(|unusable| {
            self.report(path, unusable);
            T::default()
        })
    }

    fn report(&mut self, path: PathBuf, unusable: Unusable) {
        if self.reported.contains(&path) {
            return;
        }
        self.notices.push(match unusable {
            Unusable::Damaged => format!(
                "{} is damaged, so the progress in it is not shown. \
                 It will be set aside, not deleted.",
                path.display()
            ),
            Unusable::LeaveAlone(reason) => reason,
        });
        self.reported.push(path);
    }

    /// Held for one save. Another tutor is waited for briefly, since it may be suspended.
    pub fn lock(&self) -> Result<File, String> {
        let Some(folder) = &self.folder else {
            return Err("There is no data folder; set KLEENE_HOME to one.".to_owned());
        };
        let path = folder.join("lock");
        let file = fs::create_dir_all(folder)
            .and_then(|()| open_or_create(&path))
            .map_err(|error| unwritable(folder, &error))?;
        for _ in 0..LOCK_TRIES {
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => std::thread::sleep(LOCK_PAUSE),
                // Some network file systems have no locks; saving without one beats not saving.
                Ok(()) | Err(TryLockError::Error(_)) => return Ok(file),
            }
        }
        Err(format!("Another tutor is holding {}.", path.display()))
    }

    /// Reads the file afresh, changes it and writes it back. The lock must be held.
    pub fn update<T: Serialize + DeserializeOwned + Default>(
        &mut self,
        name: &str,
        change: impl FnOnce(&mut T),
    ) -> Result<T, String> {
        let path = self.folder.clone().unwrap_or_default().join(name);
        let mut content = match read(&path) {
            Ok(content) => content,
            Err(Unusable::LeaveAlone(reason)) => return Err(reason),
            Err(Unusable::Damaged) => {
                self.set_aside(&path)?;
                T::default()
            }
        };
        change(&mut content);
        let versioned = Versioned {
            format: FORMAT,
            content: &content,
        };
        let bytes = serde_json::to_vec_pretty(&versioned).map_err(|error| error.to_string())?;
        write_atomically(&path, &bytes).map_err(|error| unwritable(&path, &error))?;
        Ok(content)
    }

    fn set_aside(&mut self, path: &Path) -> Result<(), String> {
        let aside = (1..)
            .map(|number| path.with_extension(format!("damaged-{number}")))
            .find(|aside| !aside.exists())
            .unwrap_or_default();
        fs::rename(path, &aside).map_err(|error| unwritable(path, &error))?;
        self.notices.push(format!(
            "A damaged progress file was set aside as {}.",
            aside.display()
        ));
        Ok(())
    }
}

fn open_or_create(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    options.create(true).truncate(false).write(true).open(path)
}

fn read<T: DeserializeOwned + Default>(path: &Path) -> Result<T, Unusable> {
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) if is_absent(&error) => return Ok(T::default()),
        Err(error) => {
            let reason = format!("{} cannot be read: {error}.", path.display());
            return Err(Unusable::LeaveAlone(reason));
        }
    };
    // Some editors put a byte order mark in front, which JSON does not allow.
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&bytes);
    match serde_json::from_slice(bytes) {
        Ok(Version { format: FORMAT }) => {
            serde_json::from_slice(bytes).map_err(|_| Unusable::Damaged)
        }
        Ok(Version { format }) if format > FORMAT => Err(Unusable::LeaveAlone(format!(
            "{} was written by a newer Kleene and is left as it is; update this one.",
            path.display()
        ))),
        _ => Err(Unusable::Damaged),
    }
}

fn is_absent(error: &io::Error) -> bool {
    use io::ErrorKind::{NotADirectory, NotFound};
    matches!(error.kind(), NotFound | NotADirectory)
}

fn unwritable(path: &Path, error: &io::Error) -> String {
    format!(
        "{} cannot be written: {error}. Free some space, or set KLEENE_HOME to another folder.",
        path.display()
    )
}
