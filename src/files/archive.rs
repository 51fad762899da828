//! The files in a folder or a zip, read into memory. Nothing is ever unpacked on disk.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Cursor, Read, Seek, Write};
use std::path::Path;

use unicode_normalization::UnicodeNormalization;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::unreadable;
use crate::diagnostic::{Parsed, Problem};

const MAX_FILE: usize = 4 << 20;
const MAX_FOLDER_DEPTH: usize = 16;
const MAX_ZIP_DEPTH: usize = 3;
const WHOLE: Allowance = Allowance {
    files: 500_000,
    bytes: 256 << 20,
};
/// One student's zip has its own allowance, so that it cannot use up the class's.
const INNER_ZIP: Allowance = Allowance {
    files: 2_000,
    bytes: 16 << 20,
};
const NOT_TEXT: &[&str] = &[
    "pdf", "doc", "docx", "odt", "rtf", "pages", "xls", "xlsx", "ppt", "pptx", "png", "jpg",
    "jpeg", "gif", "heic", "html", "htm", "jar", "rar", "7z", "gz", "tar", "mov", "mp4",
];

pub struct Entry {
    /// Its folders and zips, and last its own name.
    pub path: Vec<String>,
    pub content: Parsed<Vec<u8>>,
}

#[derive(Clone, Copy)]
struct Allowance {
    files: usize,
    bytes: usize,
}

struct Gathering {
    entries: Vec<Entry>,
    left: Allowance,
    is_inner: bool,
}

/// Sorted by path. A file that cannot be read is an entry too; only a whole past the limits is an error.
pub fn gather(path: &Path) -> Parsed<Vec<Entry>> {
    let mut gathering = Gathering {
        entries: Vec::new(),
        left: WHOLE,
        is_inner: false,
    };
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    if path.is_dir() {
        gathering.folder(path, &[])?;
    } else {
        let file = File::open(path).map_err(unreadable)?;
        if is_zip(&name) {
            gathering.zip(file, &[], 1)?
        } else {
            gathering.file(vec![name], Ok(file), 0)?
        }
    }
    gathering
        .entries
        .sort_by(|first, second| first.path.cmp(&second.path));
    Ok(gathering.entries)
}

pub fn is_zip(name: &str) -> bool {
    extension(name) == "zip"
}

/// In lower case.
pub fn extension(name: &str) -> String {
    name.rsplit_once('.').unwrap_or_default().1.to_lowercase()
}

/// What systems and version control leave behind, and no student meant to send.
fn is_litter(name: &str) -> bool {
    name.starts_with("._")
        || ["__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", ".git"].contains(&name)
}

fn past(limit: String) -> Problem {
    Problem::anywhere(
        format!("It {limit}"),
        "Split it, or take out what is not needed.",
    )
    .into_limit()
}

impl Gathering {
    fn folder(&mut self, folder: &Path, prefix: &[String]) -> Parsed<()> {
        let mut children: Vec<_> = fs::read_dir(folder)
            .map_err(unreadable)?
            .flatten()
            .collect();
        children.sort_by_key(fs::DirEntry::file_name);
        children.retain(|child| !is_litter(&child.file_name().to_string_lossy()));
        if children.is_empty() && !prefix.is_empty() {
            self.keep_empty(prefix)?;
        }
        for child in children {
            let path = [
                prefix,
                &[child.file_name().to_string_lossy().nfc().collect()],
            ]
            .concat();
            match child.file_type() {
                Ok(kind) if kind.is_file() => {
                    self.file(path, File::open(child.path()).map_err(unreadable), 0)?
                }
                Ok(kind) if kind.is_dir() && path.len() > MAX_FOLDER_DEPTH => self.keep(
                    path,
                    Err(past(format!(
                        "lies more than {MAX_FOLDER_DEPTH} folders deep"
                    ))),
                )?,
                Ok(kind) if kind.is_dir() => match self.folder(&child.path(), &path) {
                    Err(problem) if !problem.is_limit => self.keep(path, Err(problem))?,
                    outcome => outcome?,
                },
                _ => self.keep(path, Err(not_ordinary()))?,
            }
        }
        Ok(())
    }

    fn zip(&mut self, source: impl Read + Seek, prefix: &[String], depth: usize) -> Parsed<()> {
        let damaged = |error: zip::result::ZipError| {
            Problem::anywhere(
                format!("The zip cannot be read: {error}"),
                "Make it again, without a password.",
            )
        };
        let mut archive = ZipArchive::new(io::BufReader::new(source)).map_err(damaged)?;
        let (mut folders, first) = (BTreeSet::new(), self.entries.len());
        if !prefix.is_empty() {
            folders.insert(prefix.to_vec());
        }
        for index in 0..archive.len() {
            let (name, is_link) = {
                let file = archive.by_index_raw(index).map_err(damaged)?;
                // macOS writes UTF-8 names without saying so.
                let raw = file.name_raw();
                (
                    String::from_utf8(raw.to_vec())
                        .unwrap_or_else(|_| encoding_rs::WINDOWS_1252.decode(raw).0.into_owned()),
                    file.is_symlink(),
                )
            };
            let parts = name
                .split(['/', '\\'])
                .filter(|part| !["", "."].contains(part));
            let path: Vec<String> = prefix
                .iter()
                .cloned()
                .chain(parts.map(|part| part.nfc().collect()))
                .collect();
            if path.is_empty() || path.iter().any(|part| is_litter(part)) {
                continue;
            }
            if name.ends_with(['/', '\\']) {
                folders.insert(path);
                continue;
            }
            self.file(
                path,
                if is_link {
                    Err(not_ordinary())
                } else {
                    archive.by_index(index).map_err(damaged)
                },
                depth,
            )?;
        }
        let paths: Vec<Vec<String>> = self.entries[first..]
            .iter()
            .map(|entry| entry.path.clone())
            .chain(folders.iter().cloned())
            .collect();
        paths
            .iter()
            .flat_map(|path| {
                (1..path.len().min(2 * MAX_FOLDER_DEPTH)).map(|length| &path[..length])
            })
            .for_each(|parent| _ = folders.remove(parent));
        folders
            .iter()
            .try_for_each(|folder| self.keep_empty(folder))
    }

    /// A student who handed in an empty folder is still in the class.
    fn keep_empty(&mut self, folder: &[String]) -> Parsed<()> {
        self.keep(
            [folder, &[String::new()]].concat(),
            Err(Problem::anywhere("It is empty", "")),
        )
    }

    fn file(&mut self, path: Vec<String>, source: Parsed<impl Read>, depth: usize) -> Parsed<()> {
        let name = path.last().cloned().unwrap_or_default();
        if NOT_TEXT.contains(&extension(&name).as_str()) {
            return self.keep(
                path,
                Err(Problem::anywhere(
                    "This is not a text or JFLAP file",
                    "It has to be read by a person.",
                )),
            );
        }
        let most = if is_zip(&name) {
            INNER_ZIP.bytes
        } else {
            MAX_FILE
        };
        let mut bytes = Vec::new();
        let read = source.and_then(|source| {
            source
                .take(most as u64 + 1)
                .read_to_end(&mut bytes)
                .map_err(unreadable)
        });
        if self.is_inner {
            self.spend(0, bytes.len())?;
        }
        match read {
            Err(problem) => self.keep(path, Err(problem)),
            Ok(size) if size > most => {
                self.keep(path, Err(past(format!("is larger than {} MB", most >> 20))))
            }
            Ok(_) if !is_zip(&name) => {
                bytes.shrink_to_fit();
                self.keep(path, Ok(bytes))
            }
            Ok(_) if depth >= MAX_ZIP_DEPTH => self.keep(
                path,
                Err(past(format!("lies inside {MAX_ZIP_DEPTH} other zips"))),
            ),
            Ok(_) if self.is_inner => self.zip(Cursor::new(bytes), &path, depth + 1),
            Ok(_) => {
                let mut inner = Self {
                    entries: Vec::new(),
                    left: INNER_ZIP,
                    is_inner: true,
                };
                match inner.zip(Cursor::new(bytes), &path, depth + 1) {
                    Ok(()) => inner
                        .entries
                        .into_iter()
                        .try_for_each(|entry| self.keep(entry.path, entry.content)),
                    Err(problem) => self.keep(path, Err(problem)),
                }
            }
        }
    }

    fn keep(&mut self, path: Vec<String>, content: Parsed<Vec<u8>>) -> Parsed<()> {
        let kept = if self.is_inner {
            0
        } else {
            content.as_ref().map_or(0, Vec::len)
        };
        self.spend(1, kept + path.iter().map(String::len).sum::<usize>())?;
        self.entries.push(Entry { path, content });
        Ok(())
    }

    fn spend(&mut self, files: usize, bytes: usize) -> Parsed<()> {
        let Allowance {
            files: most_files,
            bytes: most_bytes,
        } = if self.is_inner { INNER_ZIP } else { WHOLE };
        let left = self
            .left
            .files
            .checked_sub(files)
            .zip(self.left.bytes.checked_sub(bytes));
        (self.left.files, self.left.bytes) = left.ok_or_else(|| {
            past(format!(
                "holds more than {most_files} files or {} MB",
                most_bytes >> 20
            ))
        })?;
        Ok(())
    }
}

fn not_ordinary() -> Problem {
    Problem::anywhere(
        "This is a link or a device, and those are not followed",
        "Put the file itself there.",
    )
}

/// Every file is marked executable and has one fixed date, so the bytes depend on the contents alone.
pub fn zipped(files: &[(&str, &[u8])]) -> io::Result<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default()
        .unix_permissions(0o755)
        .last_modified_time(zip::DateTime::default());
    for (name, bytes) in files {
        writer.start_file(*name, options)?;
        writer.write_all(bytes)?;
    }
    Ok(writer.finish()?.into_inner())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_zip_inside_a_zip_affects_only_itself() {
        let nest = |bytes: Vec<u8>| zipped(&[("in.zip", &bytes)]).unwrap();
        let (plain, full) = (zipped(&[("q1.txt", b"a*")]).unwrap(), vec![b'a'; MAX_FILE]);
        let bomb = zipped(&["1", "2", "3", "4", "5"].map(|name| (name, full.as_slice()))).unwrap();
        let deep = nest(nest(plain.clone()));
        let class: [(&str, &[u8]); 8] = [
            ("e/", b""),
            ("f/", b""),
            ("a.zip", &plain),
            ("b.zip", &bomb),
            ("c.zip", b"junk"),
            ("d.zip", &deep),
            ("__MACOSX/._a.zip", b""),
            ("e\\..\\q1.txt", b"b"),
        ];
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("class.zip"), zipped(&class).unwrap()).unwrap();
        let found: Vec<_> = gather(&folder.path().join("class.zip"))
            .unwrap()
            .into_iter()
            .map(|entry| (entry.path.join("/"), entry.content.is_ok()))
            .collect();
        let expected = [
            ("a.zip/q1.txt", true),
            ("b.zip", false),
            ("c.zip", false),
            ("d.zip/in.zip/in.zip", false),
            ("e/../q1.txt", true),
            ("f/", false),
        ];
        assert_eq!(
            found,
            expected.map(|(path, is_read)| (path.to_owned(), is_read))
        );
    }
}
