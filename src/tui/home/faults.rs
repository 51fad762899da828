//! The page that says why some packs did not load.

use crate::document::{Block, Page, Text};
use crate::pack::Faults;

pub fn page(faulty_packs: &[Faults]) -> Page {
    if faulty_packs.is_empty() {
        return Page::of("Every pack loaded.");
    }
    let mut page = Page::of("These packs did not load. The others are not affected.");
    for faults in faulty_packs {
        page.gap();
        for line in faults.to_string().lines() {
            if line.is_empty() {
                page.gap();
            } else if is_excerpt(line) {
                page.push(Block::Verbatim(vec![Text::literal(line)]));
            } else {
                page.line(Text::literal(line));
            }
        }
    }
    page
}

/// A quoted line of the pack, or the caret under it. Wrapping would pull the two apart.
fn is_excerpt(line: &str) -> bool {
    line.starts_with("    ") && !line.ends_with(['.', '?'])
}
