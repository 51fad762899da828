//! A table in aligned columns, with a rule under the header and a bar after the first column.

use super::room::Room;
use crate::document::page::Table;
use crate::document::text::{Text, Tone};

/// One very wide cell must not pad every row of a long table.
const WIDEST_COLUMN: usize = 60;
const COLUMN_GAP: usize = 2;

pub fn lines(table: &Table, room: &Room) -> Vec<Text> {
    let clean = |row: &Vec<Text>| row.iter().map(|cell| room.clean_text(cell)).collect();
    let mut header: Vec<Text> = clean(&table.header);
    let rows: Vec<Vec<Text>> = table.rows.iter().map(clean).collect();
    let widths = column_widths(std::iter::once(&header).chain(&rows));

    let mut lines = Vec::new();
    if !header.is_empty() {
        for piece in header.iter_mut().flat_map(|cell| &mut cell.pieces) {
            if piece.tone == Tone::Plain {
                piece.tone = Tone::Strong;
            }
        }
        lines.push(row_line(&header, &widths, room));
        lines.push(rule(&widths, room));
    }
    for row in rows.iter().filter(|row| !row.is_empty()) {
        lines.push(row_line(row, &widths, room));
    }
    lines
}

fn column_widths<'a>(rows: impl Iterator<Item = &'a Vec<Text>>) -> Vec<usize> {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().min(WIDEST_COLUMN).max(*width);
        }
    }
    widths
}

fn row_line(row: &[Text], widths: &[usize], room: &Room) -> Text {
    let mut line = Text::default();
    // Padding waits for the next cell, so that the last one is not padded.
    let mut padding = 0;
    for (column, cell) in row.iter().enumerate() {
        line.push(&" ".repeat(padding), Tone::Plain);
        for piece in &cell.pieces {
            line.push(&piece.text, piece.tone);
        }

        let spare = widths[column].saturating_sub(cell.width());
        if column == 0 {
            line.push(&" ".repeat(spare + 1), Tone::Plain);
            line.push(&room.clean("│"), Tone::Faint);
            padding = 1;
        } else {
            padding = spare + COLUMN_GAP;
        }
    }
    line
}

fn rule(widths: &[usize], room: &Room) -> Text {
    let others: usize = widths[1..].iter().map(|width| width + COLUMN_GAP).sum();
    let left = "─".repeat(widths[0] + 1);
    let right = "─".repeat(others.saturating_sub(1));
    Text::faint(room.clean(&format!("{left}┼{right}")))
}
