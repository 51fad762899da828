//! What the tutor has to say, as paragraphs, tables and diagrams that know nothing of their medium.

mod ascii;
pub mod html;
pub mod latex;
pub mod layout;
mod text;

pub use ascii::to_ascii;
pub use text::{Control, Text, Tone, code};

use crate::diagram::graph::Graph;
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
    pub lit_edges: Vec<(usize, usize)>,
    /// Whether what is lit is at fault, rather than current.
    pub blames: bool,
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
        self.push(Block::Verbatim(
            text.lines()
                .map(|line| Text::toned(line, Tone::Formula))
                .collect(),
        ))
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

    /// An author's text: blank lines part paragraphs, indented lines are verbatim, `- ` begins an item and `# ` a heading.
    pub fn prose(&mut self, text: &str) -> &mut Self {
        let is_verbatim = |line: &str| line.starts_with("    ") || line.starts_with('\t');
        let lines: Vec<&str> = text.trim_matches('\n').lines().collect();
        let continues = |before: &&str, line: &&str| {
            !before.trim().is_empty()
                && !before.starts_with("# ")
                && !line.trim().is_empty()
                && is_verbatim(before) == is_verbatim(line)
                && (is_verbatim(line) || !line.starts_with("- "))
        };
        for group in lines.chunk_by(continues) {
            let joined = || {
                group
                    .iter()
                    .map(|line| line.trim())
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            match group[0] {
                line if line.trim().is_empty() => self.gap(),
                line if line.starts_with("# ") => self.heading(joined().trim_start_matches("# ")),
                line if is_verbatim(line) => self.verbatim(
                    &group
                        .iter()
                        .map(|line| line.strip_prefix("  ").unwrap_or(line))
                        .collect::<Vec<_>>()
                        .join("\n"),
                ),
                line if line.starts_with("- ") => self.push(Block::Paragraph {
                    text: joined().into(),
                    hang: 2,
                }),
                _ => self.say(joined()),
            };
        }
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

    /// Unwrapped text, for JSON and for files.
    pub fn plain(&self) -> String {
        let lines = layout::lay_out(self, &mut layout::Room::unbounded());
        lines.iter().map(Text::plain).collect::<Vec<_>>().join("\n")
    }
}
