//! Chooses the few placements that are worth routing, which is far dearer than placing.

use super::canvas::text_width;
use super::layout::NAME_PADDING;
use crate::diagram::graph::Graph;
use crate::diagram::placement::{GridSize, Placement, Placer, lines_to_hold};

// Rough measures in cells, to guess how many columns and rows fit before anything is laid out.
const COLUMN_GAP: i32 = 6;
const ROW_PITCH: i32 = 7;
/// The last column and row have no gap after them, so the room counts as this much larger.
const SPARE_WIDTH: i32 = 4;
const SPARE_HEIGHT: i32 = 2;

// Added to the cost of a placement.
const ROW_COST: i32 = 8;
const OVERFLOWING_ROW_COST: i32 = 12;

const KEPT_PER_GRID: usize = 2;
const MOST_STATES_OF_SMALL_GRAPH: i32 = 10;

struct Effort {
    attempts_per_grid: usize,
    placements_routed: usize,
}

const FOR_SMALL_GRAPH: Effort = Effort {
    attempts_per_grid: 7,
    placements_routed: 5,
};
const FOR_LARGE_GRAPH: Effort = Effort {
    attempts_per_grid: 3,
    placements_routed: 2,
};

/// How many columns of boxes are likely to fit. The graph must have a node.
pub fn most_columns(graph: &Graph, room_width: i32) -> i32 {
    let states = graph.nodes.len() as i32;
    let name_widths = graph.nodes.iter().map(|node| text_width(&node.name));
    let pitch = name_widths.sum::<i32>() / states + NAME_PADDING + COLUMN_GAP;
    ((room_width + SPARE_WIDTH) / pitch).clamp(least_columns(states), states)
}

fn least_columns(states: i32) -> i32 {
    states.min(2)
}

/// The most promising come first.
pub fn placements(
    graph: &Graph,
    placer: &Placer,
    most_columns: i32,
    room_height: i32,
) -> Vec<Placement> {
    let states = graph.nodes.len() as i32;
    let effort = if states <= MOST_STATES_OF_SMALL_GRAPH {
        FOR_SMALL_GRAPH
    } else {
        FOR_LARGE_GRAPH
    };

    let mut placements = Vec::new();
    for grid in grids(states, most_columns) {
        let found = placer.search(grid, effort.attempts_per_grid);
        for placement in found.into_iter().take(KEPT_PER_GRID) {
            if !placements.contains(&placement) {
                placements.push(placement);
            }
        }
    }

    let rows_that_fit = (room_height + SPARE_HEIGHT) / ROW_PITCH;
    placements.sort_by_key(|placement| {
        let overflowing = (placement.rows() - rows_that_fit).max(0);
        placement.cost + ROW_COST * placement.rows() + OVERFLOWING_ROW_COST * overflowing
    });
    placements.truncate(effort.placements_routed);
    placements
}

fn grids(states: i32, most_columns: i32) -> Vec<GridSize> {
    // As wide as fits, and wide enough for about one and a half, two and three rows.
    let mut widths = vec![
        most_columns,
        states * 2 / 3 + 1,
        states / 2 + 1,
        (states + 1) / 2,
        states / 3 + 1,
    ];
    for width in &mut widths {
        *width = (*width).clamp(least_columns(states), most_columns);
    }
    widths.sort_unstable();

    let mut grids = Vec::new();
    for &columns in widths.iter().rev() {
        // A spare row gives the search room to move.
        let rows = if columns == states {
            1
        } else {
            (states + 1) / columns + 1
        };
        grids.push(GridSize { columns, rows });
    }
    if states > most_columns {
        grids.push(GridSize {
            columns: most_columns,
            rows: lines_to_hold(states, most_columns),
        });
    }
    grids.dedup();
    grids.retain(|grid| grid.capacity() >= states);
    grids
}
