//! The help page: the keys from their table, then the notation.

use super::keys::{BINDINGS, Context};
use crate::document::{Block, Page, Text};

const NOTATION: &str = include_str!("../../assets/help/notation.md");

pub fn page(is_home: bool) -> Page {
    let mut sections: [(&str, &[Context]); 4] = [
        (
            "In an exercise",
            &[
                Context::OneLine,
                Context::Exercise,
                Context::Words,
                Context::Workspace,
                Context::Editing,
                Context::InPack,
                Context::Practice,
                Context::Exam,
            ],
        ),
        ("In the playground", &[Context::Playground]),
        ("On the home screen", &[Context::Home, Context::Course]),
        ("Anywhere", &[Context::Anywhere]),
    ];
    if is_home {
        sections[..3].rotate_right(1);
    }
    let mut page = Page::of(
        "The keys come first, then how to type expressions, tables and grammars. The mouse works too: click to choose, and scroll with the wheel.",
    );
    for (heading, contexts) in sections {
        page.heading(heading);
        for binding in BINDINGS
            .iter()
            .filter(|binding| contexts.contains(&binding.context) && !binding.help.is_empty())
        {
            let keys: Vec<String> = binding.keys.iter().map(|key| key.name(false)).collect();
            let keys = if keys.is_empty() {
                "in Ctrl+K".to_owned()
            } else {
                keys.join(" ")
            };
            page.push(Block::Paragraph {
                text: Text::formula(format!("{keys:15}")).then(binding.help),
                hang: 15,
            });
        }
    }
    page.gap().prose(NOTATION);
    page
}
