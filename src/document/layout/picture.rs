//! Diagrams and trees as toned lines.

use super::room::Room;
use super::wrap::wrap;
use crate::diagram::cells::{self, Part, Size};
use crate::diagram::graph::Graph;
use crate::diagram::tree::{self, Branch};
use crate::document::page::Figure;
use crate::document::text::{Text, Tone};

/// In columns. A diagram spread wider than this is harder to follow, not easier.
const WIDEST_DIAGRAM: usize = 160;

/// A diagram that cannot be drawn in cells: it passes one of their limits, or is too tangled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

/// The diagram, or a note in its place.
pub fn diagram_lines(figure: &Figure, height: usize, room: &mut Room) -> Vec<Text> {
    draw_in_height(figure, height, room).unwrap_or_else(|TooLarge| {
        let note = format!(
            "Too large to draw: diagrams stop at {} states, {} edges and labels of {} characters, \
             or when the edges are too tangled.",
            cells::MAX_STATES,
            cells::MAX_EDGES,
            cells::MAX_LABEL_WIDTH
        );
        wrap(&Text::faint(note), room.width, 0)
    })
}

/// A diagram by itself, for a caller that has something better than a note to put in its place.
pub fn draw_figure(figure: &Figure, room: &mut Room) -> Result<Vec<Text>, TooLarge> {
    if figure.graph.nodes.len() > cells::MAX_STATES {
        return Err(TooLarge);
    }
    draw_in_height(figure, room.height, room)
}

fn draw_in_height(figure: &Figure, height: usize, room: &mut Room) -> Result<Vec<Text>, TooLarge> {
    let graph = figure
        .graph
        .with_text(|text| room.clean(text).replace(' ', ""));
    let width = room.width.min(WIDEST_DIAGRAM);
    let drawing = cells::draw(&graph, Size { width, height }, &room.memory).ok_or(TooLarge)?;

    let mut lines = Vec::new();
    for row in &drawing.rows {
        let mut line = Text::default();
        for cell in row {
            if let Some(glyph) = cell.glyph {
                let glyph = room.clean(glyph.encode_utf8(&mut [0; 4]));
                line.push(&glyph, tone_of(cell.part, figure, &graph));
            }
        }
        lines.push(line);
    }
    room.memory = drawing.memory;
    Ok(lines)
}

fn tone_of(part: Part, figure: &Figure, graph: &Graph) -> Tone {
    let is_lit = |edge: usize| figure.lit_edges.contains(&graph.edges[edge].ends());
    let lit = if figure.blames {
        Tone::Blamed
    } else {
        Tone::Lit
    };
    match part {
        Part::Name(node) if figure.lit_nodes.contains(&node) => lit,
        Part::Label(edge) if is_lit(edge) => lit,
        Part::Line(edge) if is_lit(edge) && figure.blames => Tone::Bad,
        Part::Line(edge) if is_lit(edge) => Tone::Warning,
        Part::Name(_) => Tone::Strong,
        Part::Label(_) => Tone::Formula,
        Part::Blank | Part::Border(_) | Part::Line(_) | Part::StartArrow => Tone::Plain,
    }
}

/// The tree, or a note in its place.
pub fn tree_lines(branches: &[Branch], room: &Room) -> Vec<Text> {
    let mut cleaned = Vec::new();
    // One node past the limit is enough for the tree to be refused.
    for branch in branches.iter().take(tree::MAX_NODES + 1) {
        cleaned.push(Branch {
            label: room.clean(&branch.label),
            children: branch.children.clone(),
        });
    }
    let Some(rows) = tree::draw(&cleaned) else {
        let most = tree::MAX_NODES;
        let note = format!("Too large to draw: trees stop at {most} nodes.");
        return wrap(&Text::faint(note), room.width, 0);
    };

    let mut lines = Vec::new();
    for row in rows {
        let mut line = Text::default();
        for stretch in row {
            let tone = match stretch.node {
                Some(node) if cleaned[node].children.is_empty() => Tone::Formula,
                Some(_) => Tone::Strong,
                None => Tone::Plain,
            };
            let blanks = stretch.column.saturating_sub(line.width());
            line.push(&" ".repeat(blanks), Tone::Plain);
            line.push(&room.clean(&stretch.text), tone);
        }
        lines.push(line);
    }
    lines
}
