//! Arranges pictures and tables so that as much as possible shows without scrolling.

use super::picture::{self, Picture};
use super::room::Room;
use super::table;
use crate::document::page::{Block, Figure, Table};
use crate::document::text::{Text, Tone};

const GUTTER: usize = 3;
/// Two states side by side. With less, a diagram is not tried beside its table.
const LEAST_DIAGRAM_WIDTH: usize = 22;

/// Lays out the first few blocks together, if it knows a better way than one under another, and
/// says how many it took.
pub fn place(blocks: &[Block], lines: &mut Vec<Text>, room: &mut Room) -> Option<usize> {
    use Block::{Diagram, Gap, Heading};
    match blocks {
        [Diagram(figure), Gap, Block::Table(table), ..] => {
            diagram_and_table(figure, table, lines, room)?;
            Some(3)
        }
        [
            Heading(left_title),
            Block::Table(left),
            Gap,
            Heading(right_title),
            Block::Table(right),
            ..,
        ] => {
            let left = titled(left_title, left, room);
            let both = side_by_side(left, titled(right_title, right, room));
            (width_of(&both) <= room.width).then(|| lines.extend(both))?;
            Some(5)
        }
        _ => None,
    }
}

fn diagram_and_table(
    figure: &Figure,
    table: &Table,
    lines: &mut Vec<Text>,
    room: &mut Room,
) -> Option<()> {
    let table = table::lines(table, room);
    let height = room.height_under(lines);
    let fits = |lines: &[Text], width| lines.len() <= height && width_of(lines) <= width;

    let width_beside = room.width.saturating_sub(width_of(&table) + GUTTER);
    if width_beside >= LEAST_DIAGRAM_WIDTH {
        let picture = picture::draw(figure, width_beside, height, room).ok()?;
        if fits(&picture.lines, width_beside) {
            let top = lines.len();
            lines.extend(side_by_side(picture.keep(top, room), table));
            return Some(());
        }
    }

    let picture = picture::draw(figure, room.width, height, room).ok()?;
    // A whole table is of more use than the corner of a diagram.
    if !fits(&picture.lines, room.width) && fits(&table, room.width) {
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

fn append(picture: Picture, lines: &mut Vec<Text>, room: &mut Room) {
    let top = lines.len();
    lines.extend(picture.keep(top, room));
}

fn titled(title: &str, table: &Table, room: &Room) -> Vec<Text> {
    let mut lines = vec![Text::toned(room.clean(title), Tone::Strong)];
    lines.extend(table::lines(table, room));
    lines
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
