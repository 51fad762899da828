//! Arranges pictures and tables so that as much as possible shows without scrolling.

use super::picture::{self, Picture};
use super::room::Room;
use super::table;
use crate::document::page::{Block, Figure, Table};
use crate::document::text::{Text, Tone};

const GUTTER: usize = 3;
/// In blocks.
const PAIR_WITH_GAP: usize = 3;
/// Two states side by side. With less, a diagram is not tried beside its table.
const LEAST_DIAGRAM_WIDTH: usize = 22;

/// Lays out the first few blocks together, if it knows a better way than one under another, and
/// says how many it took.
pub fn place(blocks: &[Block], lines: &mut Vec<Text>, room: &mut Room) -> Option<usize> {
    match blocks {
        [Block::Diagram(figure), Block::Gap, Block::Table(table), ..] => {
            diagram_and_table(figure, table, lines, room)?;
        }
        [Block::Table(table), Block::Gap, Block::Diagram(figure), ..] => {
            beside(figure, &table::lines(table, room), lines, room)?;
        }
        [Block::Table(left), Block::Gap, Block::Table(right), ..] => {
            let both = side_by_side(table::lines(left, room), table::lines(right, room));
            if width_of(&both) > room.width {
                return None;
            }
            lines.extend(both);
        }
        _ => return None,
    }
    Some(PAIR_WITH_GAP)
}

fn diagram_and_table(
    figure: &Figure,
    table: &Table,
    lines: &mut Vec<Text>,
    room: &mut Room,
) -> Option<()> {
    let table = table::lines(table, room);
    if beside(figure, &table, lines, room).is_some() {
        return Some(());
    }
    let height = room.height_under(lines);
    let fits = |lines: &[Text]| lines.len() <= height && width_of(lines) <= room.width;
    let picture = picture::draw(figure, room.width, height, room).ok()?;
    // A whole table is of more use than the corner of a diagram.
    if !fits(&picture.lines) && fits(&table) {
        lines.extend(table);
        lines.push(Text::default());
        append(picture, lines, room);
    } else {
        append(picture, lines, room);
        lines.push(Text::default());
        lines.extend(table);
    }
    Some(())
}

/// `None` if the diagram does not fit at the table's left.
fn beside(figure: &Figure, table: &[Text], lines: &mut Vec<Text>, room: &mut Room) -> Option<()> {
    let width = room.width.saturating_sub(width_of(table) + GUTTER);
    if width < LEAST_DIAGRAM_WIDTH {
        return None;
    }
    let height = room.height_under(lines);
    let picture = picture::draw(figure, width, height, room).ok()?;
    if picture.lines.len() > height || width_of(&picture.lines) > width {
        return None;
    }
    let top = lines.len();
    lines.extend(side_by_side(picture.keep(top, room), table.to_vec()));
    Some(())
}

fn append(picture: Picture, lines: &mut Vec<Text>, room: &mut Room) {
    let top = lines.len();
    lines.extend(picture.keep(top, room));
}

fn width_of(lines: &[Text]) -> usize {
    lines.iter().map(Text::width).max().unwrap_or(0)
}

fn side_by_side(mut left: Vec<Text>, right: Vec<Text>) -> Vec<Text> {
    let right_start = width_of(&left) + GUTTER;
    left.resize(left.len().max(right.len()), Text::default());
    for (line, more) in left.iter_mut().zip(right) {
        line.push(&" ".repeat(right_start - line.width()), Tone::Plain);
        line.pieces.extend(more.pieces);
    }
    left
}
