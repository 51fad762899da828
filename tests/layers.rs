//! The structure that docs/architecture.md describes: imports point one way, and few modules
//! touch the world outside. Each rule is also shown a small program that breaks it.

#[path = "source_tree/modules.rs"]
mod modules;
mod source_tree;

use std::collections::{BTreeMap, BTreeSet};

use modules::{Module, Parts, modules};
use source_tree::{Source, sources};

/// Each may import only those before it.
const LAYERS: &[&str] = &[
    "theory",
    "diagnostic",
    "markup",
    "notation",
    "diagram",
    "document",
    "explain",
    "files",
    "pack",
    "task",
    "checkers",
    "kinds",
    "course",
    "lesson",
    "authoring",
    "playground",
    "progress",
    "practice",
    "grading",
    "publish",
    "tui",
    "cli",
];

/// A part of the world outside, with the signs that code touches it.
struct Resource {
    name: &'static str,
    /// Crates, modules, items and macros.
    paths: &'static [&'static str],
    methods: &'static [&'static str],
    /// The modules that may touch it, each with those inside it.
    users: &'static [&'static str],
}

const RESOURCES: &[Resource] = &[
    Resource {
        name: "files",
        paths: &["std::fs", "tempfile"],
        methods: &[
            "canonicalize",
            "exists",
            "is_dir",
            "is_file",
            "is_symlink",
            "metadata",
            "read_dir",
            "read_link",
            "symlink_metadata",
            "try_exists",
        ],
        users: &[
            "files",
            "pack::folder",
            "pack::install",
            "pack::library",
            "course::catalogue",
            "progress::disk",
            "tui",
            "cli",
        ],
    },
    Resource {
        name: "the clock",
        paths: &[
            "std::time::Instant",
            "std::time::SystemTime",
            "std::time::UNIX_EPOCH",
        ],
        methods: &["elapsed"],
        users: &["progress", "tui"],
    },
    Resource {
        name: "threads",
        paths: &["std::thread", "rayon"],
        methods: &[],
        users: &[
            "course::catalogue",
            "authoring::audit",
            "progress::disk",
            "grading",
            "tui",
            "cli",
        ],
    },
    Resource {
        name: "the environment",
        paths: &["std::env", "std::process", "etcetera"],
        methods: &[],
        users: &["files", "tui", "cli"],
    },
    Resource {
        name: "the terminal",
        paths: &[
            "crossterm",
            "ratatui",
            "indicatif",
            "std::io::stdin",
            "std::io::stdout",
            "std::io::stderr",
            "print!",
            "println!",
            "eprint!",
            "eprintln!",
            "dbg!",
        ],
        methods: &[],
        users: &["tui", "cli"],
    },
    Resource {
        name: "the network",
        paths: &["std::net"],
        methods: &[],
        users: &[],
    },
];

/// The modules of this crate that `module` imports from.
fn imports<'a>(module: &Module, all: &'a [Module]) -> BTreeSet<&'a Parts> {
    let mut imported = BTreeSet::new();
    for path in module.paths.iter().filter(|path| path[0] == "crate") {
        let names = all.iter().map(|other| &other.name);
        let holders = names.filter(|name| path[1..].starts_with(name));
        imported.extend(holders.max_by_key(|name| name.len()));
    }
    imported.remove(&module.name);
    imported
}

fn imports_from_above(all: &[Module]) -> Vec<String> {
    let rank = |name: &Parts| {
        let rank = LAYERS.iter().position(|layer| *layer == name[0]);
        rank.unwrap_or_else(|| panic!("{} is not among the layers", name[0]))
    };
    let mut faults = Vec::new();
    for module in all {
        for imported in imports(module, all) {
            if rank(imported) > rank(&module.name) {
                faults.push(format!(
                    "{} imports {}",
                    module.name.join("::"),
                    imported.join("::")
                ));
            }
        }
    }
    faults
}

/// Each import is counted in the innermost folder that holds both its ends, where a subfolder is
/// one neighbour and the folder's own `mod.rs` another. A circle of files is a circle there too.
fn circles(all: &[Module]) -> Vec<String> {
    let mut graph: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    let mut crossings = Vec::new();
    for module in all {
        for imported in imports(module, all) {
            let pairs = module.name.iter().zip(imported);
            let depth = pairs.take_while(|(own, other)| own == other).count();
            let neighbour = |name: &Parts| match name.get(depth) {
                Some(_) => name[..=depth].join("::"),
                None => format!("{}::mod", name.join("::")),
            };
            let from = neighbour(&module.name);
            let to = neighbour(imported);
            graph.entry(from.clone()).or_default().insert(to.clone());
            let import = format!("{} imports {}", module.name.join("::"), imported.join("::"));
            crossings.push(Crossing { from, to, import });
        }
    }
    crossings.retain(|crossing| reachable(&graph, &crossing.to).contains(&crossing.from));
    crossings
        .into_iter()
        .map(|crossing| crossing.import)
        .collect()
}

struct Crossing {
    from: String,
    to: String,
    import: String,
}

fn reachable<'a>(
    graph: &'a BTreeMap<String, BTreeSet<String>>,
    start: &'a String,
) -> BTreeSet<&'a String> {
    let mut reached = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(node) = pending.pop() {
        if reached.insert(node) {
            pending.extend(graph.get(node).into_iter().flatten());
        }
    }
    reached
}

fn is_within(path: &str, outer: &str) -> bool {
    path == outer || path.starts_with(&format!("{outer}::"))
}

fn touches(module: &Module, resource: &Resource) -> bool {
    let names_it = module.paths.iter().any(|path| {
        let written = with_imports_spelt_out(path, module).join("::");
        resource
            .paths
            .iter()
            .any(|sign| match written.strip_suffix("::*") {
                Some(opened) => is_within(sign, opened) || is_within(opened, sign),
                None => is_within(&written, sign),
            })
    });
    let calls_it = module
        .methods
        .iter()
        .any(|name| resource.methods.contains(&name.as_str()));
    names_it || calls_it
}

/// After `use std::io`, the path `io::stdout` is `std::io::stdout`.
fn with_imports_spelt_out(path: &Parts, module: &Module) -> Parts {
    for import in module.paths.iter().filter(|import| import[0] == "std") {
        let import = import.strip_suffix(&["self".to_owned()]).unwrap_or(import);
        if path.len() > 1 && import.last() == path.first() {
            return [import, &path[1..]].concat();
        }
    }
    path.clone()
}

fn trespasses(all: &[Module]) -> Vec<String> {
    let mut faults = Vec::new();
    for resource in RESOURCES {
        for module in all.iter().filter(|module| touches(module, resource)) {
            let name = module.name.join("::");
            if !resource.users.iter().any(|user| is_within(&name, user)) {
                faults.push(format!("{name} touches {}", resource.name));
            }
        }
    }
    faults
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn layers_import_only_from_below() {
    assert_none(&imports_from_above(&modules(&sources("src"))));
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    assert_none(&circles(&modules(&sources("src"))));
}

#[test]
fn only_the_listed_modules_touch_the_world() {
    assert_none(&trespasses(&modules(&sources("src"))));
}

#[test]
fn every_listed_module_needs_its_place_in_the_list() {
    let all = modules(&sources("src"));
    for resource in RESOURCES {
        for user in resource.users {
            let mut inside = all
                .iter()
                .filter(|module| is_within(&module.name.join("::"), user));
            assert!(
                inside.any(|module| touches(module, resource)),
                "{user} does not touch {}",
                resource.name
            );
        }
    }
}

/// Each file is written as `path: text`.
fn program(files: &[&str]) -> Vec<Module> {
    let mut sources = Vec::new();
    for file in files {
        let (path, text) = file.split_once(": ").unwrap();
        sources.push(Source::parse(&format!("src/{path}.rs"), text));
    }
    modules(&sources)
}

#[test]
fn an_import_from_above_is_found_however_it_is_spelt() {
    for text in [
        "use crate::cli::Thing;",
        "use crate::{theory::Other, cli::{self}};",
        "use super::super::cli as commands;",
        "fn f() { crate::cli::main(); }",
        "fn f() { format!(\"{}\", vec![crate::cli::NAME]); }",
    ] {
        let all = program(&["theory/mod: ", "cli/mod: ", &format!("theory/low: {text}")]);
        assert_eq!(
            imports_from_above(&all),
            ["theory::low imports cli"],
            "{text}"
        );
    }
}

#[test]
fn circles_are_found_among_files_with_a_parent_and_among_folders() {
    let files = [
        "tui/a: use super::b::B;",
        "tui/b: use super::c::C;",
        "tui/c: use super::a::A;",
    ];
    assert_eq!(circles(&program(&files)).len(), 3);
    assert_none(&circles(&program(&files[..2])));

    let with_parent = [
        "tui/mod: mod a; fn f() { a::g() }",
        "tui/a: use super::Thing;",
    ];
    assert_eq!(circles(&program(&with_parent)).len(), 2);

    let folders = [
        "tui/x/a: use crate::tui::y::b::B;",
        "tui/y/b: ",
        "tui/y/c: use crate::tui::x::d::D;",
        "tui/x/d: ",
    ];
    assert_eq!(circles(&program(&folders)).len(), 2);
}

#[test]
fn touching_the_world_is_found_however_it_is_spelt() {
    for text in [
        "use std::{fmt, fs};",
        "use std::time::*;",
        "use std::time::{Duration, Instant as Moment};",
        "use std::io::{self, Write}; fn f() { io::stdout(); }",
        "use std::time; fn f() { time::Instant::now(); }",
        "use rayon::prelude::*;",
        "fn f() { std::thread::spawn(g); }",
        "fn f(path: &Path) { path.exists(); }",
        "fn f(path: &Path) { assert!(path.is_file()); }",
        "fn f() { println!(); }",
        "fn f() { format!(\"{:?}\", std::env::args()); }",
    ] {
        for place in ["theory/low", "kinds/high"] {
            let faults = trespasses(&program(&[&format!("{place}: {text}")]));
            assert_eq!(faults.len(), 1, "{place}: {text}");
        }
    }
    let harmless = "theory/low: use std::time::Duration; #[cfg(test)] mod tests { use std::fs; }";
    assert_none(&trespasses(&program(&[harmless])));
}
