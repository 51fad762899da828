//! What the templates in assets/html need to write a page. They load no file and run no script.

use std::fmt;

use super::layout::lay_out_alone;
use super::page::{Block, Page, Table};
use super::text::Text;
use crate::diagram::svg::svg;
use crate::markup;
use crate::notation::style::Charset;

/// Everything that a template prints passes through this: askama.toml says so.
/// Unlike askama's own escaper, it also replaces control characters.
#[derive(Clone, Copy)]
pub struct Escape;

impl askama::filters::Escaper for Escape {
    fn write_escaped_str<W: fmt::Write>(&self, mut output: W, text: &str) -> fmt::Result {
        output.write_str(&markup::xml(text))
    }
}

/// A block as HTML shows it.
pub enum Element<'a> {
    Heading(&'a str),
    Paragraph(&'a Text),
    Table(&'a Table),
    /// Markup already, with its labels escaped.
    Svg(String),
    /// They keep their alignment.
    Lines(Vec<Text>),
}

pub fn elements(page: &Page) -> Vec<Element<'_>> {
    page.blocks.iter().filter_map(element).collect()
}

fn element(block: &Block) -> Option<Element<'_>> {
    match block {
        Block::Heading(heading) => Some(Element::Heading(heading)),
        Block::Paragraph { text, .. } => Some(Element::Paragraph(text)),
        Block::Table(table) => Some(Element::Table(table)),
        Block::Diagram(figure) if figure.is_printable() => Some(Element::Svg(svg(&figure.graph))),
        Block::Verbatim(_) | Block::Tree(_) => {
            Some(Element::Lines(lay_out_alone(block, Charset::Unicode)))
        }
        Block::Diagram(_) => None,
        // The style sheet spaces the elements.
        Block::Gap => None,
    }
}
