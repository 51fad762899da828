//! Turns positions on the grid into boxes on the screen, with room between them for the edges.

use super::canvas::text_width;
use super::geometry::{FRAME_HEIGHT, Frame, Heading};
use crate::diagram::graph::{Edge, Graph};
use crate::diagram::placement::{Placement, Position};

/// A box is this much wider than its name: a border and a blank on each side.
pub const NAME_PADDING: i32 = 4;
/// A box is at least this much wider than its loop's label, which has a corner on each side.
pub const LOOP_PADDING: i32 = 4;
const LOOP_HEIGHT: i32 = 2;
const START_ARROW_WIDTH: i32 = 2;
/// Room for lines to run round the outside.
const SIDE_MARGIN: i32 = 4;
const TOP_MARGIN: i32 = 3;

// How strongly an edge wants the top or the bottom of a box.
const STRAIGHT_PULL: i32 = 3;
const SLANTED_PULL: i32 = 1;
/// Box width for a straight edge: its own column, and a blank beside it.
const PORT_WIDTH: i32 = 2;

/// The gaps between boxes, beyond what labels and loops need.
#[derive(Clone, Copy)]
pub struct Spacing {
    across: i32,
    down: i32,
    /// Extra box width, for more ports.
    wider: i32,
}

impl Spacing {
    pub const TIGHT: Self = Self {
        across: 4,
        down: 3,
        wider: 0,
    };
    pub const AIRY: Self = Self {
        across: 8,
        down: 4,
        wider: 0,
    };
    pub const WIDE: Self = Self {
        across: 11,
        down: 6,
        wider: 2,
    };
    pub const VAST: Self = Self {
        across: 18,
        down: 10,
        wider: 8,
    };
}

/// Boxes and loops in their places, before any other edge is routed.
pub struct Layout<'a> {
    pub graph: &'a Graph,
    pub placement: &'a Placement,
    spacing: Spacing,
    pub frames: Vec<Frame>,
    /// The side of each state's loop, if it has one.
    pub loop_sides: Vec<Option<Heading>>,
    pub width: i32,
    pub height: i32,
}

impl<'a> Layout<'a> {
    pub fn new(graph: &'a Graph, placement: &'a Placement, spacing: Spacing) -> Self {
        let mut layout = Self {
            graph,
            placement,
            spacing,
            frames: vec![Frame::default(); graph.nodes.len()],
            loop_sides: vec![None; graph.nodes.len()],
            width: 0,
            height: 0,
        };
        // The loops come first: both the widths of boxes and the gaps between rows depend on them.
        for edge in graph.edges.iter().filter(|edge| edge.is_loop()) {
            layout.loop_sides[edge.from] = Some(layout.side_for_loop(edge.from));
        }
        layout.place_columns();
        layout.place_rows();
        layout
    }

    pub fn position(&self, node: usize) -> Position {
        self.placement.positions[node]
    }

    /// The position at the other end of each edge, loops aside, that touches the node.
    pub fn far_ends(&self, node: usize) -> impl Iterator<Item = Position> {
        let edges = self.graph.edges.iter().filter(|edge| !edge.is_loop());
        edges
            .filter_map(move |edge| edge.other_end(node))
            .map(|other| self.position(other))
    }

    /// How much the node's edges will want this side of its box, the top or the bottom.
    fn pull(&self, node: usize, side: Heading) -> i32 {
        let own = self.position(node);
        let mut pull = 0;
        for other in self.far_ends(node) {
            let is_on_side = match side {
                Heading::Up => other.row < own.row,
                _ => other.row > own.row,
            };
            if is_on_side && other.column == own.column {
                pull += STRAIGHT_PULL;
            } else if is_on_side {
                pull += SLANTED_PULL;
            }
        }
        pull
    }

    /// The side that the other edges want less. A tie goes to the top, except in the last row.
    fn side_for_loop(&self, node: usize) -> Heading {
        let row = self.position(node).row;
        let is_last_row = row > 0 && row + 1 == self.placement.rows();
        let above = self.pull(node, Heading::Up);
        let below = self.pull(node, Heading::Down);
        if above > below || (above == below && is_last_row) {
            Heading::Down
        } else {
            Heading::Up
        }
    }

    fn place_columns(&mut self) {
        let longest_label = self.graph.edges.iter().map(label_width).max().unwrap_or(0);
        let margin = SIDE_MARGIN + self.spacing.wider + longest_label / 2;
        let mut left = margin;
        for column in 0..self.placement.columns() {
            let width = self.column_width(column);
            for (frame, position) in self.frames.iter_mut().zip(&self.placement.positions) {
                if position.column == column {
                    frame.left = left;
                    frame.width = width;
                }
            }
            left += width + self.spacing.across + self.room_needed_after(column);
        }
        self.width = left - self.spacing.across + margin;
    }

    fn nodes_in_column(&self, column: i32) -> impl Iterator<Item = usize> {
        (0..self.graph.nodes.len()).filter(move |&node| self.position(node).column == column)
    }

    fn column_width(&self, column: i32) -> i32 {
        let box_widths = self
            .nodes_in_column(column)
            .map(|node| self.box_width(node));
        let width = box_widths.max().unwrap_or(0);
        // Names sit in the exact middle where the room allows it.
        let is_off_centre = |node| (width - self.name_width(node)) % 2 == 1;
        let has_room = self.spacing.across > Spacing::TIGHT.across;
        if has_room && self.nodes_in_column(column).all(is_off_centre) {
            width + 1
        } else {
            width
        }
    }

    fn name_width(&self, node: usize) -> i32 {
        text_width(&self.graph.nodes[node].name)
    }

    fn box_width(&self, node: usize) -> i32 {
        let for_name = self.name_width(node) + NAME_PADDING;
        let for_edges = self.width_for_loop(node).max(self.width_for_ports(node));
        for_name.max(for_edges) + self.spacing.wider
    }

    fn width_for_loop(&self, node: usize) -> i32 {
        let (Some(edge), Some(side)) = (self.graph.edge(node, node), self.loop_sides[node]) else {
            return 0;
        };
        let ports_beside = self.pull(node, side) / STRAIGHT_PULL;
        label_width(edge) + LOOP_PADDING + PORT_WIDTH * ports_beside
    }

    /// A column for each edge, and more where two straight ones may share the top or the bottom.
    fn width_for_ports(&self, node: usize) -> i32 {
        let width = self.far_ends(node).count() as i32 + 1;
        let is_crowded = |side| self.pull(node, side) >= 2 * STRAIGHT_PULL;
        if is_crowded(Heading::Up) || is_crowded(Heading::Down) {
            width + PORT_WIDTH
        } else {
            width
        }
    }

    /// For the labels of the edges between this column and the next, and for a start arrow.
    fn room_needed_after(&self, column: i32) -> i32 {
        let spans_gap = |edge: &&Edge| {
            let from = self.position(edge.from).column;
            let to = self.position(edge.to).column;
            from.min(to) == column && from.max(to) == column + 1
        };
        let spanning = self.graph.edges.iter().filter(spans_gap);
        let for_labels = spanning.map(label_width).max().unwrap_or(1);

        let mut next_column = self.nodes_in_column(column + 1);
        if next_column.any(|node| self.graph.nodes[node].start) {
            for_labels + START_ARROW_WIDTH
        } else {
            for_labels
        }
    }

    fn place_rows(&mut self) {
        let margin = TOP_MARGIN + self.spacing.wider / 2 + LOOP_HEIGHT;
        let mut top = margin;
        for row in 0..self.placement.rows() {
            for (frame, position) in self.frames.iter_mut().zip(&self.placement.positions) {
                if position.row == row {
                    frame.top = top;
                }
            }
            top += FRAME_HEIGHT + self.spacing.down;
            if self.has_loop(row, Heading::Down) {
                top += 1;
            }
            if self.has_loop(row + 1, Heading::Up) {
                top += 1;
            }
        }
        self.height = top - self.spacing.down + margin;
    }

    fn has_loop(&self, row: i32, side: Heading) -> bool {
        (0..self.graph.nodes.len())
            .any(|node| self.position(node).row == row && self.loop_sides[node] == Some(side))
    }
}

fn label_width(edge: &Edge) -> i32 {
    text_width(&edge.label)
}
