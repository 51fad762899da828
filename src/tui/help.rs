//! The help page: the keys from their table, those of the editor, then the notation.

use std::collections::HashSet;

use super::keys::{BINDINGS, Binding, Context};
use crate::document::{Block, Page, Text, markdown};

const NOTATION: &str = include_str!("../../assets/help/notation.md");
const KEY_COLUMNS: usize = 15;

struct Section {
    heading: &'static str,
    introduction: &'static str,
    contexts: &'static [Context],
    editor_keys: &'static [EditorKey],
}

/// The editor handles these keys itself, so the table of keys does not have them.
struct EditorKey {
    keys: &'static str,
    help: &'static str,
}

const fn key(keys: &'static str, help: &'static str) -> EditorKey {
    EditorKey { keys, help }
}

const TYPING_KEYS: &[EditorKey] = &[
    key("Ctrl+A Home", "Go to the start of the line"),
    key("Ctrl+E End", "Go to the end of the line"),
    key("Ctrl+Home", "Go to the start of the text"),
    key("Ctrl+End", "Go to the end of the text"),
    key("Ctrl+← Ctrl+→", "Move by a word; Alt does the same"),
    key("Alt+Backspace", "Delete the word before the cursor"),
    key("Ctrl+U", "Delete back to the start of the line"),
    key("Shift", "Select, with an arrow, Home or End"),
    key("Ctrl+X", "Cut the selection"),
    key("Ctrl+V", "Paste what was last cut or copied here"),
];

const EXERCISE: Section = Section {
    heading: "In an exercise",
    introduction: "",
    contexts: &[
        Context::OneLine,
        Context::Exercise,
        Context::Words,
        Context::Workspace,
        Context::Editing,
        Context::InPack,
        Context::Practice,
        Context::Exam,
    ],
    editor_keys: &[],
};
const TABLE: Section = Section {
    heading: "In a table",
    introduction: include_str!("../../assets/help/table.md"),
    contexts: &[Context::Table, Context::Cells, Context::Switchable],
    editor_keys: &[],
};
const TYPING: Section = Section {
    heading: "While typing text",
    introduction: "",
    contexts: &[Context::Selecting],
    editor_keys: TYPING_KEYS,
};
const PLAYGROUND: Section = Section {
    heading: "In the playground",
    introduction: "",
    contexts: &[Context::Playground],
    editor_keys: &[],
};
const HOME: Section = Section {
    heading: "On the home screen",
    introduction: "",
    contexts: &[Context::Home, Context::Course],
    editor_keys: &[],
};
const ANYWHERE: Section = Section {
    heading: "Anywhere",
    introduction: "",
    contexts: &[Context::Anywhere],
    editor_keys: &[],
};

pub fn for_home() -> Page {
    page(&[HOME, EXERCISE, TABLE, TYPING, PLAYGROUND, ANYWHERE])
}

pub fn for_workspace() -> Page {
    page(&[EXERCISE, TABLE, TYPING, PLAYGROUND, HOME, ANYWHERE])
}

fn page(sections: &[Section]) -> Page {
    let mut page = Page::of(
        "The keys come first, then how to type expressions, tables and grammars. \
         The mouse works too: click to choose, and scroll with the wheel.",
    );
    for section in sections {
        add_section(&mut page, section);
    }
    page.gap().append(markdown::read(NOTATION));
    page
}

fn add_section(page: &mut Page, section: &Section) {
    page.heading(section.heading);
    if !section.introduction.is_empty() {
        page.append(markdown::read(section.introduction)).gap();
    }
    for key in section.editor_keys {
        page.push(line(key.keys, key.help));
    }
    // A command may be bound again for where its key would type a sign.
    let mut told = HashSet::new();
    for binding in BINDINGS {
        let belongs = section.contexts.contains(&binding.context) && !binding.help.is_empty();
        if belongs && told.insert(binding.help) {
            page.push(describe(binding));
        }
    }
}

fn describe(binding: &Binding) -> Block {
    let names: Vec<String> = binding.keys.iter().map(|key| key.name()).collect();
    let keys = if names.is_empty() {
        "in Ctrl+K".to_owned()
    } else {
        names.join(" ")
    };
    line(&keys, binding.help)
}

fn line(keys: &str, help: &str) -> Block {
    Block::Paragraph {
        text: Text::formula(format!("{keys:KEY_COLUMNS$}")).then(help),
        hang: KEY_COLUMNS,
    }
}
