//! State diagrams in terminal cells.
//! Several placements are laid out and routed, and the clearest that fits wins.

mod candidates;
mod canvas;
mod geometry;
mod label;
mod layout;
mod paint;
mod routing;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::graph::Graph;
use super::placement::{GridSize, Lines, Placement, Placer, Position};
pub use canvas::{Cell, Part};
#[cfg(test)]
pub(super) use geometry::{Heading, Point};
use layout::{Layout, Spacing};
use paint::paint;
use routing::Router;

/// Past any of these, the table stands in for the diagram.
pub const MAX_STATES: usize = 30;
pub const MAX_EDGES: usize = 70;
pub const MAX_LABEL_WIDTH: usize = 40;

/// A larger room counts as this many cells each way, which keeps the sums small.
const LARGEST_ROOM: usize = 400;

const USUAL_SPACINGS: &[Spacing] = &[Spacing::AIRY, Spacing::TIGHT];
/// Each is tried only if no placement could be routed with the one before.
const SPACING_ROUNDS: [&[Spacing]; 3] = [USUAL_SPACINGS, &[Spacing::WIDE], &[Spacing::VAST]];

// What a drawing costs besides its lines.
const PLACEMENT_WEIGHT: i32 = 2;
const ROW_COST: i32 = 7;
// Scrolling sideways is worse than scrolling down.
const TOO_WIDE_COST: i32 = 250;
const HIDDEN_COLUMN_COST: i32 = 12;
const TOO_HIGH_COST: i32 = 90;
const HIDDEN_ROW_COST: i32 = 14;

/// States move only for a clear gain: staying may cost half as much again, and this on top.
const COST_OF_MOVING: i32 = 40;

/// Where each state stood in the last drawing, so that the next one moves little.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Memory {
    by_name: FxHashMap<String, Position>,
}

/// In cells.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

pub struct Drawing {
    pub rows: Vec<Vec<Cell>>,
    pub memory: Memory,
    cost: i32,
}

/// `None` if the graph is too large or too tangled to draw. The drawing may exceed `room`.
pub fn draw(graph: &Graph, room: Size, memory: &Memory) -> Option<Drawing> {
    if !is_within_limits(graph) {
        return None;
    }
    let room = Size {
        width: room.width.min(LARGEST_ROOM),
        height: room.height.min(LARGEST_ROOM),
    };
    let mut drawer = Drawer {
        graph,
        room,
        most_columns: candidates::most_columns(graph, room.width as i32),
        placer: Placer::new(graph, Lines::LevelOrUpright),
        router: Router::default(),
    };

    let fresh = drawer.afresh()?;
    let fits = |drawing: &Drawing| overflow_cost(&drawing.rows, room) == 0;
    match drawer.as_remembered(memory) {
        Some(kept) if fits(&fresh) && !fits(&kept) => Some(fresh),
        Some(kept) if kept.cost <= fresh.cost * 3 / 2 + COST_OF_MOVING => Some(kept),
        _ => Some(fresh),
    }
}

fn is_within_limits(graph: &Graph) -> bool {
    let fits = |text: &str| (1..=MAX_LABEL_WIDTH).contains(&text.width());
    (1..=MAX_STATES).contains(&graph.nodes.len())
        && graph.edges.len() <= MAX_EDGES
        && graph.nodes.iter().all(|node| fits(&node.name))
        && graph.edges.iter().all(|edge| fits(&edge.label))
}

struct Drawer<'a> {
    graph: &'a Graph,
    room: Size,
    most_columns: i32,
    placer: Placer,
    router: Router,
}

impl Drawer<'_> {
    fn afresh(&mut self) -> Option<Drawing> {
        let height = self.room.height as i32;
        let placements =
            candidates::placements(self.graph, &self.placer, self.most_columns, height);
        for spacings in SPACING_ROUNDS {
            let mut drawings = Vec::new();
            for placement in &placements {
                drawings.extend(self.best_spaced(placement, spacings));
            }
            if let Some(best) = cheapest(drawings) {
                return Some(best);
            }
        }
        None
    }

    /// `None` if more than one state is new.
    fn as_remembered(&mut self, memory: &Memory) -> Option<Drawing> {
        let names = self.graph.nodes.iter().map(|node| &node.name);
        let known: Vec<Option<Position>> = names.map(|name| memory.position_of(name)).collect();
        if known.iter().filter(|position| position.is_none()).count() > 1 {
            return None;
        }

        // The new state may open a row of its own.
        let rows_used = known.iter().flatten().map(|old| old.row + 1).max()?;
        let grid = GridSize {
            columns: self.most_columns,
            rows: rows_used + 1,
        };
        let placement = self.placer.completed(&known, grid)?;
        self.best_spaced(&placement, USUAL_SPACINGS)
    }

    /// Tries the spacings in turn, and stops at the first that fits the room.
    fn best_spaced(&mut self, placement: &Placement, spacings: &[Spacing]) -> Option<Drawing> {
        let mut drawings = Vec::new();
        for &spacing in spacings {
            let layout = Layout::new(self.graph, placement, spacing);
            let Some(painted) = paint(&layout, &mut self.router) else {
                continue;
            };
            let rows = painted.canvas.cropped();
            let overflow = overflow_cost(&rows, self.room);
            let height_cost = ROW_COST * rows.len() as i32;
            drawings.push(Drawing {
                rows,
                memory: Memory::of(self.graph, placement),
                cost: painted.cost + PLACEMENT_WEIGHT * placement.cost + height_cost + overflow,
            });
            if overflow == 0 {
                break;
            }
        }
        cheapest(drawings)
    }
}

impl Memory {
    fn of(graph: &Graph, placement: &Placement) -> Self {
        let names = graph.nodes.iter().map(|node| node.name.clone());
        Self {
            by_name: names.zip(placement.positions.iter().copied()).collect(),
        }
    }

    fn position_of(&self, name: &str) -> Option<Position> {
        self.by_name.get(name).copied()
    }
}

fn cheapest(drawings: Vec<Drawing>) -> Option<Drawing> {
    drawings.into_iter().min_by_key(|drawing| drawing.cost)
}

fn overflow_cost(rows: &[Vec<Cell>], room: Size) -> i32 {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let height = rows.len();
    let mut cost = 0;
    if width > room.width {
        cost += TOO_WIDE_COST + HIDDEN_COLUMN_COST * (width - room.width) as i32;
    }
    if height > room.height {
        cost += TOO_HIGH_COST + HIDDEN_ROW_COST * (height - room.height) as i32;
    }
    cost
}
