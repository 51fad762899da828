//! The files in a folder or a zip, read into memory, and the making of a zip. Nothing is ever
//! unpacked on disk.

use std::collections::BTreeSet;
use std::fs::{self, DirEntry, File};
use std::io::{self, Cursor, Read, Seek, Write};
use std::path::Path;

use unicode_normalization::UnicodeNormalization;
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::unreadable;
use crate::diagnostic::{Parsed, Problem};

const MAX_FILE: usize = 4 << 20;
const MAX_FOLDER_DEPTH: usize = 16;
const MAX_ZIP_DEPTH: usize = 3;
/// Bounds the work on one path in a zip, whose name may hold thousands of folders.
const MAX_PARENTS: usize = 2 * MAX_FOLDER_DEPTH;
const WHOLE: Allowance = Allowance {
    files: 500_000,
    bytes: 256 << 20,
};
/// One student's zip has its own allowance, so that it cannot use up the class's.
const INNER_ZIP: Allowance = Allowance {
    files: 2_000,
    bytes: 16 << 20,
};
const SEPARATORS: [char; 2] = ['/', '\\'];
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

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    /// Charged for the bytes that it keeps.
    Whole,
    /// Charged for the bytes that it unpacks, kept or not, which stops a zip bomb.
    InnerZip,
}

impl Scope {
    fn allowance(self) -> Allowance {
        match self {
            Self::Whole => WHOLE,
            Self::InnerZip => INNER_ZIP,
        }
    }
}

struct Gathering {
    entries: Vec<Entry>,
    left: Allowance,
    scope: Scope,
}

/// Sorted by path. A file that cannot be read is an entry too; only a whole past the limits is an
/// error.
pub fn gather(path: &Path) -> Parsed<Vec<Entry>> {
    let mut gathering = Gathering::new(Scope::Whole);
    if path.is_dir() {
        gathering.folder(path, &[])?;
    } else {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let file = File::open(path).map_err(unreadable)?;
        if is_zip(&name) {
            gathering.zip(file, &[], 1)?;
        } else {
            gathering.file(vec![name.into_owned()], Ok(file), 0)?;
        }
    }
    let mut entries = gathering.entries;
    entries.sort_by(|first, second| first.path.cmp(&second.path));
    Ok(entries)
}

pub fn is_zip(name: &str) -> bool {
    extension(name) == "zip"
}

/// In lower case.
pub fn extension(name: &str) -> String {
    let (_, extension) = name.rsplit_once('.').unwrap_or_default();
    extension.to_lowercase()
}

/// What systems and version control leave behind, and no student meant to send.
fn is_litter(name: &str) -> bool {
    name.starts_with("._")
        || ["__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", ".git"].contains(&name)
}

impl Gathering {
    fn new(scope: Scope) -> Self {
        Self {
            entries: Vec::new(),
            left: scope.allowance(),
            scope,
        }
    }

    fn folder(&mut self, folder: &Path, prefix: &[String]) -> Parsed<()> {
        let listing = fs::read_dir(folder).map_err(unreadable)?;
        let mut children: Vec<DirEntry> = listing.flatten().collect();
        children.sort_by_key(DirEntry::file_name);
        children.retain(|child| !is_litter(&child.file_name().to_string_lossy()));
        if children.is_empty() && !prefix.is_empty() {
            self.keep_empty(prefix)?;
        }
        for child in children {
            let mut path = prefix.to_vec();
            path.push(composed(&child.file_name().to_string_lossy()));
            match child.file_type() {
                Ok(kind) if kind.is_file() => {
                    let file = File::open(child.path()).map_err(unreadable);
                    self.file(path, file, 0)?;
                }
                Ok(kind) if kind.is_dir() => self.subfolder(&child.path(), path)?,
                _ => self.keep(path, Err(not_ordinary()))?,
            }
        }
        Ok(())
    }

    /// One folder that cannot be read does not stop the rest; a spent allowance does.
    fn subfolder(&mut self, folder: &Path, path: Vec<String>) -> Parsed<()> {
        if path.len() > MAX_FOLDER_DEPTH {
            let too_deep = past_limit(format!("lies more than {MAX_FOLDER_DEPTH} folders deep"));
            return self.keep(path, Err(too_deep));
        }
        match self.folder(folder, &path) {
            Err(problem) if !problem.is_limit => self.keep(path, Err(problem)),
            outcome => outcome,
        }
    }

    /// `depth` counts this zip and those around it.
    fn zip(&mut self, source: impl Read + Seek, prefix: &[String], depth: usize) -> Parsed<()> {
        let mut archive = ZipArchive::new(io::BufReader::new(source)).map_err(damaged)?;
        let first_entry = self.entries.len();
        let mut folders = BTreeSet::new();
        if !prefix.is_empty() {
            folders.insert(prefix.to_vec());
        }
        for index in 0..archive.len() {
            let member = archive.by_index_raw(index).map_err(damaged)?;
            let name = decoded_name(member.name_raw());
            let is_link = member.is_symlink();
            drop(member);

            let parts = name
                .split(SEPARATORS)
                .filter(|part| !["", "."].contains(part));
            let mut path = prefix.to_vec();
            path.extend(parts.map(composed));
            if path.is_empty() || path.iter().any(|part| is_litter(part)) {
                continue;
            }
            if name.ends_with(SEPARATORS) {
                folders.insert(path);
                continue;
            }
            let content = if is_link {
                Err(not_ordinary())
            } else {
                archive.by_index(index).map_err(damaged)
            };
            self.file(path, content, depth)?;
        }
        for folder in empty_among(&folders, &self.entries[first_entry..]) {
            self.keep_empty(&folder)?;
        }
        Ok(())
    }

    /// A student who handed in an empty folder is still in the class.
    fn keep_empty(&mut self, folder: &[String]) -> Parsed<()> {
        let mut path = folder.to_vec();
        path.push(String::new());
        self.keep(path, Err(Problem::anywhere("It is empty", "")))
    }

    /// `depth` counts the zips around the file.
    fn file(&mut self, path: Vec<String>, source: Parsed<impl Read>, depth: usize) -> Parsed<()> {
        let name = path.last().map_or("", String::as_str);
        if NOT_TEXT.contains(&extension(name).as_str()) {
            return self.keep(path, Err(not_text()));
        }
        let is_zip = is_zip(name);
        let most = if is_zip { INNER_ZIP.bytes } else { MAX_FILE };
        let mut bytes = Vec::new();
        let read = source.and_then(|source| {
            // The size that a zip declares cannot be trusted, so the reading itself is cut off.
            let mut limited = source.take(most as u64 + 1);
            limited.read_to_end(&mut bytes).map_err(unreadable)
        });
        if self.scope == Scope::InnerZip {
            self.spend(0, bytes.len())?;
        }
        match read {
            Err(problem) => self.keep(path, Err(problem)),
            Ok(size) if size > most => {
                let too_large = past_limit(format!("is larger than {} MB", most >> 20));
                self.keep(path, Err(too_large))
            }
            Ok(_) if is_zip => self.nested_zip(path, bytes, depth),
            Ok(_) => {
                bytes.shrink_to_fit();
                self.keep(path, Ok(bytes))
            }
        }
    }

    fn nested_zip(&mut self, path: Vec<String>, bytes: Vec<u8>, depth: usize) -> Parsed<()> {
        if depth >= MAX_ZIP_DEPTH {
            let too_deep = past_limit(format!("lies inside {MAX_ZIP_DEPTH} other zips"));
            return self.keep(path, Err(too_deep));
        }
        // Zips within a student's zip share its allowance, or nesting would multiply it.
        if self.scope == Scope::InnerZip {
            return self.zip(Cursor::new(bytes), &path, depth + 1);
        }
        let mut inner = Self::new(Scope::InnerZip);
        if let Err(problem) = inner.zip(Cursor::new(bytes), &path, depth + 1) {
            return self.keep(path, Err(problem));
        }
        for entry in inner.entries {
            self.keep(entry.path, entry.content)?;
        }
        Ok(())
    }

    fn keep(&mut self, path: Vec<String>, content: Parsed<Vec<u8>>) -> Parsed<()> {
        let path_bytes: usize = path.iter().map(String::len).sum();
        let content_bytes = match self.scope {
            Scope::Whole => content.as_ref().map_or(0, Vec::len),
            Scope::InnerZip => 0,
        };
        self.spend(1, path_bytes + content_bytes)?;
        self.entries.push(Entry { path, content });
        Ok(())
    }

    fn spend(&mut self, files: usize, bytes: usize) -> Parsed<()> {
        if files > self.left.files || bytes > self.left.bytes {
            let most = self.scope.allowance();
            let limit = format!(
                "holds more than {} files or {} MB",
                most.files,
                most.bytes >> 20
            );
            return Err(past_limit(limit));
        }
        self.left.files -= files;
        self.left.bytes -= bytes;
        Ok(())
    }
}

/// macOS spells an accented letter as two characters, and other systems as one.
fn composed(name: &str) -> String {
    name.nfc().collect()
}

/// macOS writes UTF-8 names without saying so, so the zip's own flag is not asked.
fn decoded_name(raw: &[u8]) -> String {
    String::from_utf8(raw.to_vec()).unwrap_or_else(|_| {
        let (name, ..) = encoding_rs::WINDOWS_1252.decode(raw);
        name.into_owned()
    })
}

/// The folders that hold no entry and no other folder.
fn empty_among(folders: &BTreeSet<Vec<String>>, entries: &[Entry]) -> BTreeSet<Vec<String>> {
    let mut empty = folders.clone();
    for path in entries.iter().map(|entry| &entry.path).chain(folders) {
        for length in 1..path.len().min(MAX_PARENTS) {
            empty.remove(&path[..length]);
        }
    }
    empty
}

/// `limit` completes "It …".
fn past_limit(limit: String) -> Problem {
    let remedy = "Split it, or take out what is not needed.";
    Problem::anywhere(format!("It {limit}"), remedy).into_limit()
}

fn damaged(error: ZipError) -> Problem {
    Problem::anywhere(
        format!("The zip cannot be read: {error}"),
        "Make it again, without a password.",
    )
}

fn not_text() -> Problem {
    Problem::anywhere(
        "This is not a text or JFLAP file",
        "It has to be read by a person.",
    )
}

fn not_ordinary() -> Problem {
    Problem::anywhere(
        "This is a link or a device, and those are not followed",
        "Put the file itself there.",
    )
}

pub struct FileToZip<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
}

/// Every file is marked executable and has one fixed date, so the bytes depend on the contents
/// alone.
pub fn zipped(files: &[FileToZip]) -> io::Result<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default()
        .unix_permissions(0o755)
        .last_modified_time(zip::DateTime::default());
    for file in files {
        writer.start_file(file.name, options)?;
        writer.write_all(file.bytes)?;
    }
    Ok(writer.finish()?.into_inner())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
        let files: Vec<FileToZip> = files
            .iter()
            .map(|&(name, bytes)| FileToZip { name, bytes })
            .collect();
        zipped(&files).unwrap()
    }

    #[test]
    fn a_bad_zip_inside_a_zip_affects_only_itself() {
        let nest = |bytes: Vec<u8>| zip_of(&[("in.zip", &bytes)]);
        let plain = zip_of(&[("q1.txt", b"a*")]);
        let full = vec![b'a'; MAX_FILE];
        let bomb = zip_of(&["1", "2", "3", "4", "5"].map(|name| (name, full.as_slice())));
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
        fs::write(folder.path().join("class.zip"), zip_of(&class)).unwrap();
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
