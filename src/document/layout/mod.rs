//! A page as lines of a given width. All text for a terminal passes through here, so none can
//! carry an escape sequence out.

mod fitted;
mod picture;
mod room;
mod table;
mod wrap;

use super::page::{Block, Page};
use super::text::{Text, Tone};
use crate::notation::style::Charset;
pub use picture::draw_figure;
pub use room::{FigurePart, Flow, Room, Spot};
use wrap::wrap;

impl Page {
    /// Unwrapped text, for JSON and for files.
    pub fn plain(&self) -> String {
        let lines = lay_out(self, &mut Room::unbounded());
        lines.iter().map(Text::plain).collect::<Vec<_>>().join("\n")
    }
}

/// Tables, diagrams and verbatim lines are never wrapped, so they may be wider than the room.
pub fn lay_out(page: &Page, room: &mut Room) -> Vec<Text> {
    let mut lines = Vec::new();
    let mut rest = &page.blocks[..];
    while let Some(block) = rest.first() {
        if room.flow == Flow::Fitted
            && let Some(taken) = fitted::place(rest, &mut lines, room)
        {
            rest = &rest[taken..];
            continue;
        }
        let more = block_lines(block, &lines, room);
        lines.extend(more);
        rest = &rest[1..];
    }
    if lines.last().is_some_and(|line| line.width() == 0) {
        lines.pop();
    }
    lines
}

/// One block as a page of its own, for a medium that can only show it as fixed lines.
pub(super) fn lay_out_alone(block: &Block, charset: Charset) -> Vec<Text> {
    let mut page = Page::default();
    page.push(block.clone());
    lay_out(&page, &mut Room::new(usize::MAX, usize::MAX, charset))
}

fn block_lines(block: &Block, above: &[Text], room: &mut Room) -> Vec<Text> {
    match block {
        Block::Heading(heading) => {
            let heading = Text::toned(room.clean(heading), Tone::Strong);
            wrap(&heading, room.width, 0)
        }
        Block::Paragraph { text, hang } => {
            let text = match room.key_name {
                Some(name) => room.clean_text(&text.naming_keys(name)),
                None => room.clean_text(text),
            };
            wrap(&text, room.width, *hang)
        }
        Block::Verbatim(lines) => lines.iter().map(|line| room.clean_text(line)).collect(),
        Block::Table(rows) => table::lines(rows, room),
        Block::Diagram(figure) => picture::diagram_lines(figure, above, room),
        Block::Tree(branches) => picture::tree_lines(branches, room),
        Block::Gap if above.last().is_some_and(|line| line.width() > 0) => vec![Text::default()],
        Block::Gap => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::picture::TooLarge;
    use super::*;
    use crate::diagram::cells;
    use crate::diagram::graph::Node;
    use crate::document::{Figure, Table};

    fn lines(page: &Page, width: usize, charset: Charset) -> Vec<String> {
        lay_out(page, &mut Room::new(width, 20, charset))
            .iter()
            .map(Text::plain)
            .collect()
    }

    #[test]
    fn paragraphs_wrap_at_blanks_and_long_formulas_anywhere() {
        assert_eq!(
            lines(&Page::of("one `two` three four"), 9, Charset::Unicode),
            ["one two", "three", "four"]
        );
        assert_eq!(
            lines(
                Page::default().line("x = abababababab"),
                9,
                Charset::Unicode
            ),
            ["x = ababa", "   bababa", "   b"]
        );
        assert_eq!(lines(&Page::of("漢字"), 0, Charset::Unicode), ["漢", "字"]);
    }

    #[test]
    fn a_figure_is_drawn_as_on_a_page_or_refused_as_too_large() {
        let with_states = |count: usize| {
            let mut figure = Figure::default();
            for state in 0..count {
                figure.graph.nodes.push(Node {
                    name: format!("q{state}"),
                    start: state == 0,
                    accepting: false,
                });
            }
            figure
        };
        let on_page = lay_out(
            Page::default().diagram(with_states(2)),
            &mut Room::unbounded(),
        );
        assert_eq!(
            draw_figure(&with_states(2), &mut Room::unbounded()),
            Ok(on_page)
        );
        let crowded = with_states(cells::MAX_STATES + 1);
        assert_eq!(draw_figure(&crowded, &mut Room::unbounded()), Err(TooLarge));
    }

    #[test]
    fn escape_sequences_never_come_out_and_ascii_tables_stay_aligned() {
        assert_eq!(
            lines(&Page::of("\u{1b}[2J\u{9b}\u{202e}"), 80, Charset::Unicode),
            ["\u{FFFD}[2J\u{FFFD}\u{FFFD}"]
        );
        let table = Table {
            header: vec!["δ".into(), "ε".into(), "a".into()],
            rows: vec![vec!["→p".into(), "q".into(), "∅".into()]],
        };
        assert_eq!(
            lines(Page::default().table(table), 80, Charset::Ascii),
            ["d   | eps  a", "----+--------", "->p | q    {}"]
        );
    }
}
