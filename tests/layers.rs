//! A folder of `src` imports only from those before it, as docs/architecture.md says.

use std::path::{Path, PathBuf};

const ORDER: &[&str] = &[
    "theory", "notation", "diagram", "page", "working", "files", "pack", "tutor", "progress", "practice", "grading",
    "publish", "tui", "cli",
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .collect()
}

#[test]
fn imports_point_one_way() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for path in
        sources(&root).into_iter().filter(|path| path.parent() != Some(&root) && !path.ends_with("theory/samples.rs"))
    {
        let folder = path.strip_prefix(&root).unwrap().iter().next().unwrap().to_str().unwrap().to_owned();
        let rank = |name: &str| {
            ORDER
                .iter()
                .position(|layer| *layer == name)
                .unwrap_or_else(|| panic!("{name} is not a layer (in {})", path.display()))
        };
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(!text.contains("super::super"), "{} hides an import behind super::super", path.display());
        for import in
            text.split("crate::").skip(1).map(|rest| rest.split(|sign: char| !sign.is_alphanumeric()).next().unwrap())
        {
            assert!(rank(import) <= rank(&folder), "{} imports {import}", path.display());
        }
        let touches_the_world = ["std::fs", "std::io", "std::time", "std::env", "crossterm", "ratatui"]
            .iter()
            .any(|name| text.contains(name));
        assert!(
            rank(&folder) >= rank("files") || !touches_the_world,
            "{} must not know files, the clock or the terminal",
            path.display()
        );
    }
}
