//! The help page: the keys from their table, then the notation.

use super::keys::{BINDINGS, Binding, Context};
use crate::document::{Block, Page, Text, markdown};

const NOTATION: &str = include_str!("../../assets/help/notation.md");
const KEY_COLUMNS: usize = 15;

struct Section {
    heading: &'static str,
    contexts: &'static [Context],
}

const EXERCISE: Section = Section {
    heading: "In an exercise",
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
};
const PLAYGROUND: Section = Section {
    heading: "In the playground",
    contexts: &[Context::Playground],
};
const HOME: Section = Section {
    heading: "On the home screen",
    contexts: &[Context::Home, Context::Course],
};
const ANYWHERE: Section = Section {
    heading: "Anywhere",
    contexts: &[Context::Anywhere],
};

pub fn for_home() -> Page {
    page(&[HOME, EXERCISE, PLAYGROUND, ANYWHERE])
}

pub fn for_workspace() -> Page {
    page(&[EXERCISE, PLAYGROUND, HOME, ANYWHERE])
}

fn page(sections: &[Section]) -> Page {
    let mut page = Page::of(
        "The keys come first, then how to type expressions, tables and grammars. \
         The mouse works too: click to choose, and scroll with the wheel.",
    );
    for section in sections {
        page.heading(section.heading);
        for binding in BINDINGS {
            if section.contexts.contains(&binding.context) && !binding.help.is_empty() {
                page.push(describe(binding));
            }
        }
    }
    page.gap().append(markdown::read(NOTATION));
    page
}

fn describe(binding: &Binding) -> Block {
    let names: Vec<String> = binding.keys.iter().map(|key| key.name()).collect();
    let keys = if names.is_empty() {
        "in Ctrl+K".to_owned()
    } else {
        names.join(" ")
    };
    Block::Paragraph {
        text: Text::formula(format!("{keys:KEY_COLUMNS$}")).then(binding.help),
        hang: KEY_COLUMNS,
    }
}
