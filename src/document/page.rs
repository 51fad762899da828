//! A page is a list of blocks: paragraphs, tables and pictures.

use super::text::Text;
use crate::diagram::graph::{Ends, Graph};
use crate::diagram::svg::MAX_EDGES;
use crate::diagram::tree::Branch;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Page {
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    Heading(String),
    /// Wrapped to the width; later lines are indented by `hang`.
    Paragraph {
        text: Text,
        hang: usize,
    },
    /// Lines that keep their alignment.
    Verbatim(Vec<Text>),
    Table(Table),
    Diagram(Figure),
    Tree(Vec<Branch>),
    Gap,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub header: Vec<Text>,
    /// The first column names the row.
    pub rows: Vec<Vec<Text>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub graph: Graph,
    pub lit_nodes: Vec<usize>,
    pub lit_edges: Vec<Ends>,
    /// Whether what is lit is at fault, rather than current.
    pub blames: bool,
}

impl Figure {
    /// Whether it can be drawn as SVG or TikZ.
    pub(super) fn is_printable(&self) -> bool {
        !self.graph.nodes.is_empty() && self.graph.edges.len() <= MAX_EDGES
    }
}

impl Page {
    pub fn of(text: impl Into<Text>) -> Self {
        let mut page = Self::default();
        page.say(text);
        page
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn push(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    /// A `&str` or `String` may mark formulas with backticks.
    pub fn say(&mut self, text: impl Into<Text>) -> &mut Self {
        self.push(Block::Paragraph {
            text: text.into(),
            hang: 0,
        })
    }

    /// A line of working: indented where it has to wrap.
    pub fn line(&mut self, text: impl Into<Text>) -> &mut Self {
        self.push(Block::Paragraph {
            text: text.into(),
            hang: 4,
        })
    }

    pub fn heading(&mut self, text: impl Into<String>) -> &mut Self {
        self.gap().push(Block::Heading(text.into()))
    }

    pub fn table(&mut self, table: Table) -> &mut Self {
        self.gap().push(Block::Table(table)).gap()
    }

    pub fn diagram(&mut self, figure: Figure) -> &mut Self {
        self.gap().push(Block::Diagram(figure)).gap()
    }

    pub fn verbatim(&mut self, text: &str) -> &mut Self {
        let lines = text.lines().map(Text::formula).collect();
        self.push(Block::Verbatim(lines))
    }

    /// At most one blank line, and none at either end.
    pub fn gap(&mut self) -> &mut Self {
        if matches!(self.blocks.last(), None | Some(Block::Gap)) {
            self
        } else {
            self.push(Block::Gap)
        }
    }

    pub fn append(&mut self, other: Page) -> &mut Self {
        self.blocks.extend(other.blocks);
        self
    }

    /// Puts a label such as "Hint 1:" in front of the first paragraph.
    pub fn labelled(mut self, label: Text) -> Self {
        match self.blocks.first_mut() {
            Some(Block::Paragraph { text, .. }) => *text = label.then(std::mem::take(text)),
            _ => self.blocks.insert(
                0,
                Block::Paragraph {
                    text: label,
                    hang: 0,
                },
            ),
        }
        self
    }

    pub fn without_diagrams(mut self) -> Self {
        self.blocks
            .retain(|block| !matches!(block, Block::Diagram(_)));
        self
    }
}
