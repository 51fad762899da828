//! What the tutor has to say, as paragraphs, tables and diagrams, and how each medium shows them.

mod ascii;
mod english;
pub mod html;
pub mod latex;
pub mod layout;
pub mod markdown;
mod page;
mod text;

pub use crate::notation::style::Charset;
pub use ascii::{clean, to_ascii};
pub use english::{and_list, count};
pub use page::{Block, Figure, Page, Table};
pub use text::{Control, Piece, Text, Tone, code};
