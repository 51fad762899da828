//! The project's Rust files, parsed, for the tests that hold its structure and its style.

use std::path::Path;

pub struct Source {
    /// From the project's root, with `/` between the parts.
    pub path: String,
    pub syntax: syn::File,
}

impl Source {
    pub fn parse(path: &str, text: &str) -> Self {
        Self {
            path: path.to_owned(),
            syntax: syn::parse_file(text).unwrap_or_else(|error| panic!("{path}: {error}")),
        }
    }
}

/// Every Rust file below this folder of the project, in the order of their paths.
pub fn sources(folder: &str) -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut sources = Vec::new();
    let mut folders = vec![folder.to_owned()];
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(root.join(&folder)).unwrap() {
            let entry = entry.unwrap();
            let path = format!("{folder}/{}", entry.file_name().display());
            if entry.path().is_dir() {
                folders.push(path);
            } else if path.ends_with(".rs") {
                let text = std::fs::read_to_string(entry.path()).unwrap();
                sources.push(Source::parse(&path, &text));
            }
        }
    }
    assert!(!sources.is_empty(), "there is no source in {folder}");
    sources.sort_by(|first, second| first.path.cmp(&second.path));
    sources
}
