//! An author's Markdown as a page. docs/lessons.md lists the markup that is understood.

mod mask;
mod reader;
#[cfg(test)]
mod tests;

use pulldown_cmark::Parser;

use super::page::{Block, Page};
use reader::Reader;
pub use reader::{Fence, Part};

/// Every fence is shown as it stands, whatever its name.
pub fn read(text: &str) -> Page {
    let mut page = Page::default();
    for part in read_with_fences(text) {
        match part {
            Part::Prose(prose) => page.gap().append(prose),
            Part::Fence(fence) => page.gap().verbatim(fence.body),
        };
    }
    page
}

/// Leaves the fences that have a name to the caller.
pub fn read_with_fences(text: &str) -> Vec<Part<'_>> {
    let masked = mask::mask(text);
    let mut reader = Reader::new(text);
    for (event, span) in Parser::new(&masked).into_offset_iter() {
        reader.take(&event, span);
    }
    reader.finish()
}

/// The first heading.
pub fn title(text: &str) -> Option<String> {
    let mut blocks = read(text).blocks.into_iter();
    blocks.find_map(|block| match block {
        Block::Heading(heading) => Some(heading),
        _ => None,
    })
}
