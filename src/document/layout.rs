//! A page as lines of a given width. All text passes through here, so none can carry an escape sequence out.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::{Block, Control, Figure, Page, Table, Text, Tone, to_ascii};
use crate::diagnostic::printable;
use crate::diagram::cells::{self, Memory, Part};
use crate::diagram::tree::{self as trees, Branch};

/// What stands in place of a picture that cannot be drawn.
pub const TOO_LARGE: &str = "Too large to draw";

/// One very wide cell must not pad every row of a long table.
const WIDEST_COLUMN: usize = 60;

#[derive(Clone, Debug)]
pub struct Room {
    pub width: usize,
    /// What a diagram should fit in; pages may be longer.
    pub height: usize,
    pub ascii: bool,
    pub memory: Memory,
    /// Given by a screen, which knows its keys.
    pub key_name: Option<fn(Control) -> String>,
}

impl Room {
    pub fn new(width: usize, height: usize, ascii: bool) -> Self {
        Self {
            width,
            height,
            ascii,
            memory: Memory::default(),
            key_name: None,
        }
    }

    pub fn unbounded() -> Self {
        Self::new(usize::MAX, usize::MAX, false)
    }

    pub fn clean(&self, text: &str) -> String {
        if self.ascii {
            to_ascii(&printable(text))
        } else {
            printable(text)
        }
    }
}

/// Tables, diagrams and verbatim lines are never wrapped, so they may be wider than the room.
pub fn lay_out(page: &Page, room: &mut Room) -> Vec<Text> {
    let mut lines: Vec<Text> = Vec::new();
    for block in &page.blocks {
        match block {
            Block::Heading(heading) => wrap(
                &Text::toned(room.clean(heading), Tone::Strong),
                room.width,
                0,
                &mut lines,
            ),
            Block::Paragraph { text, hang } => {
                let text = room
                    .key_name
                    .map_or_else(|| text.clone(), |name| text.naming_keys(name));
                wrap(
                    &text.map(|text| room.clean(text)),
                    room.width,
                    *hang,
                    &mut lines,
                );
            }
            Block::Verbatim(texts) => {
                lines.extend(texts.iter().map(|text| text.map(|text| room.clean(text))))
            }
            Block::Table(rows) => table(rows, room, &mut lines),
            Block::Diagram(figure) => diagram(figure, room, &mut lines),
            Block::Tree(branches) => tree(branches, room, &mut lines),
            Block::Gap if lines.last().is_some_and(|line| line.width() > 0) => {
                lines.push(Text::default())
            }
            Block::Gap => {}
        }
    }
    if lines.last().is_some_and(|line| line.width() == 0) {
        lines.pop();
    }
    lines
}

fn wrap(text: &Text, width: usize, hang: usize, lines: &mut Vec<Text>) {
    if text.width() <= width {
        return lines.push(text.clone());
    }
    let hang = hang.min(width / 3);
    let characters: Vec<(char, Tone)> = text
        .pieces
        .iter()
        .flat_map(|(text, tone)| text.chars().map(|character| (character, *tone)))
        .collect();
    let (mut rest, mut indent) = (&characters[..], 0);
    while !rest.is_empty() {
        let mut used = indent;
        let fits = rest.iter().take_while(|(character, _)| {
            used += character.width().unwrap_or(0);
            used <= width
        });
        let fits = fits.count().max(1);
        let blank = rest
            .get(..=fits)
            .and_then(|head| head.iter().rposition(|(character, _)| *character == ' '));
        // A long formula starts on this line rather than leave it nearly empty.
        let is_long_word = |blank: usize| {
            rest[blank + 1..]
                .iter()
                .take(width + 1)
                .take_while(|(character, _)| *character != ' ')
                .count()
                + hang
                > width
        };
        let end = blank
            .filter(|&blank| blank > 0 && !is_long_word(blank))
            .unwrap_or(fits);
        let mut line = Text::literal(" ".repeat(indent));
        rest[..end]
            .iter()
            .for_each(|(character, tone)| line.push(character.encode_utf8(&mut [0; 4]), *tone));
        lines.push(line);
        let blanks = rest[end..]
            .iter()
            .take_while(|(character, _)| *character == ' ')
            .count();
        (rest, indent) = (&rest[end + blanks..], hang);
    }
}

fn table(table: &Table, room: &Room, lines: &mut Vec<Text>) {
    let cleaned = |row: &Vec<Text>| {
        row.iter()
            .map(|cell| cell.map(|text| room.clean(text)))
            .collect::<Vec<_>>()
    };
    let rows: Vec<Vec<Text>> = std::iter::once(&table.header)
        .chain(&table.rows)
        .map(cleaned)
        .collect();
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0).max(1)];
    for row in &rows {
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = cell.width().min(WIDEST_COLUMN).max(*width));
    }
    for (index, row) in rows.into_iter().enumerate() {
        if row.is_empty() {
            continue;
        }
        let (mut line, mut owed) = (Text::default(), 0);
        for (column, cell) in row.into_iter().enumerate() {
            line.push(&" ".repeat(owed), Tone::Plain);
            owed = widths[column].saturating_sub(cell.width()) + 2;
            cell.pieces.iter().for_each(|(text, tone)| {
                line.push(
                    text,
                    if index == 0 && *tone == Tone::Plain {
                        Tone::Strong
                    } else {
                        *tone
                    },
                )
            });
            if column == 0 {
                line.push(&" ".repeat(owed - 1), Tone::Plain);
                line.push(&room.clean("│"), Tone::Faint);
                owed = 1;
            }
        }
        lines.push(line);
        if index == 0 {
            let rest = widths[1..]
                .iter()
                .map(|width| width + 2)
                .sum::<usize>()
                .saturating_sub(1);
            lines.push(Text::faint(room.clean(&format!(
                "{}┼{}",
                "─".repeat(widths[0] + 1),
                "─".repeat(rest)
            ))));
        }
    }
}

fn diagram(figure: &Figure, room: &mut Room, lines: &mut Vec<Text>) {
    let graph = figure
        .graph
        .with_text(|text| room.clean(text).replace(' ', ""));
    let height = room.height.saturating_sub(lines.len().min(room.height / 4));
    let Some(drawing) = cells::draw(&graph, (room.width.min(160), height), &room.memory) else {
        let note = format!(
            "{TOO_LARGE}: diagrams stop at {} states, {} edges and labels of {} characters, or when the edges are too tangled.",
            cells::MAX_STATES,
            cells::MAX_EDGES,
            cells::MAX_LABEL_WIDTH
        );
        return wrap(&Text::faint(note), room.width, 0, lines);
    };
    let lit = if figure.blames {
        Tone::Blamed
    } else {
        Tone::Lit
    };
    let is_lit = |edge: usize| {
        figure
            .lit_edges
            .contains(&(graph.edges[edge].from, graph.edges[edge].to))
    };
    for row in &drawing.rows {
        let mut line = Text::default();
        for (glyph, part) in row.iter().filter_map(|cell| Some((cell.glyph?, cell.part))) {
            let tone = match part {
                Part::Name(node) if figure.lit_nodes.contains(&node) => lit,
                Part::Label(edge) if is_lit(edge) => lit,
                Part::Line(edge) if is_lit(edge) => {
                    if figure.blames {
                        Tone::Bad
                    } else {
                        Tone::Warning
                    }
                }
                Part::Name(_) => Tone::Strong,
                Part::Label(_) => Tone::Formula,
                Part::Blank | Part::Border(_) | Part::Line(_) | Part::StartArrow => Tone::Plain,
            };
            let glyph = room.clean(glyph.encode_utf8(&mut [0; 4]));
            debug_assert!(glyph.width() <= 2);
            line.push(&glyph, tone);
        }
        lines.push(line);
    }
    room.memory = drawing.memory;
}

fn tree(branches: &[Branch], room: &Room, lines: &mut Vec<Text>) {
    let branches: Vec<Branch> = branches
        .iter()
        .take(trees::MAX_NODES + 1)
        .map(|branch| Branch {
            label: room.clean(&branch.label),
            children: branch.children.clone(),
        })
        .collect();
    let Some(rows) = trees::draw(&branches) else {
        return wrap(
            &Text::faint(format!(
                "{TOO_LARGE}: trees stop at {} nodes.",
                trees::MAX_NODES
            )),
            room.width,
            0,
            lines,
        );
    };
    for row in rows {
        let mut line = Text::default();
        for (column, text, node) in row {
            line.push(
                &" ".repeat(column.saturating_sub(line.width())),
                Tone::Plain,
            );
            line.push(
                &room.clean(&text),
                node.map_or(Tone::Plain, |node| {
                    if branches[node].children.is_empty() {
                        Tone::Formula
                    } else {
                        Tone::Strong
                    }
                }),
            );
        }
        lines.push(line);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(page: &Page, width: usize, ascii: bool) -> Vec<String> {
        lay_out(page, &mut Room::new(width, 20, ascii))
            .iter()
            .map(Text::plain)
            .collect()
    }

    #[test]
    fn paragraphs_wrap_at_blanks_and_long_formulas_anywhere() {
        assert_eq!(
            lines(&Page::of("one `two` three four"), 9, false),
            ["one two", "three", "four"]
        );
        assert_eq!(
            lines(Page::default().line("x = abababababab"), 9, false),
            ["x = ababa", "   bababa", "   b"]
        );
        assert_eq!(lines(&Page::of("漢字"), 0, false), ["漢", "字"]);
    }

    #[test]
    fn escape_sequences_never_come_out_and_ascii_tables_stay_aligned() {
        assert_eq!(
            lines(&Page::of("\u{1b}[2J\u{9b}\u{202e}"), 80, false),
            ["\u{FFFD}[2J\u{FFFD}\u{FFFD}"]
        );
        let table = Table {
            header: vec!["δ".into(), "ε".into(), "a".into()],
            rows: vec![vec!["→p".into(), "q".into(), "∅".into()]],
        };
        assert_eq!(
            lines(Page::default().table(table), 80, true),
            ["d   | eps  a", "----+--------", "->p | q    {}"]
        );
    }
}
