//! Hill climbing from several starts. Costs are integers and the shuffles are seeded, so a graph
//! is placed the same way on every machine. The first start state stays in the left column.

use super::cost::{Costs, Lines};
use super::grid::{GridSize, Placement, Position};
use crate::diagram::graph::Graph;

/// In each round every state is tried at every position.
const MOST_ROUNDS: usize = 8;
/// What a step further from its neighbours costs a state while a placement is grown.
const GROWTH_STEP: i32 = 4;
/// Chance adds less than this, which is at most one such step.
const GROWTH_NOISE: usize = 5;
/// Off the grid, where states wait that have no position yet.
const WAITING_COLUMN: i32 = -9;

pub struct Placer {
    costs: Costs,
}

impl Placer {
    pub fn new(graph: &Graph, lines: Lines) -> Self {
        Self {
            costs: Costs::new(graph, lines),
        }
    }

    /// Distinct local bests, cheapest first. The grid must have room for every state.
    pub fn search(&self, grid: GridSize, attempts: usize) -> Vec<Placement> {
        let mut order: Vec<usize> = (0..self.costs.depths.len()).collect();
        order.sort_by_key(|&node| (node != self.costs.start, self.costs.depths[node]));

        let mut random = Random::new();
        let mut found = Vec::new();
        for attempt in 0..attempts {
            let mut positions = match attempt {
                0 => assigned(&order, grid.snaking()),
                1 => assigned(&order, grid.by_columns()),
                _ if attempt % 2 == 0 => self.grown(&order, grid, &mut random),
                _ => assigned(&order, shuffled(grid, &mut random)),
            };
            self.climb(&mut positions, grid);
            let placement = self.finished(&positions);
            if !found.contains(&placement) {
                found.push(placement);
            }
        }
        found.sort_by_key(|placement| placement.cost);
        found
    }

    /// Keeps the states that have a position, and puts each other one where it costs least.
    pub fn completed(&self, known: &[Option<Position>], grid: GridSize) -> Option<Placement> {
        let mut positions = Vec::new();
        for (row, position) in (0..).zip(known) {
            let column = WAITING_COLUMN;
            positions.push(position.unwrap_or(Position { column, row }));
        }

        for node in (0..known.len()).filter(|&node| known[node].is_none()) {
            let cost_at = |&position: &Position| {
                let mut tried = positions.clone();
                tried[node] = position;
                self.costs.around(&tried, &[node])
            };
            let is_free = |position: &Position| !positions.contains(position);
            positions[node] = grid.by_rows().filter(is_free).min_by_key(cost_at)?;
        }

        let placement = self.finished(&positions);
        (placement.positions[self.costs.start].column == 0).then_some(placement)
    }

    /// Places states outward from the start, each beside those it is joined to.
    fn grown(&self, order: &[usize], grid: GridSize, random: &mut Random) -> Vec<Position> {
        let mut free = with_random_start(grid, random);
        let mut positions = vec![None; order.len()];
        positions[order[0]] = Some(free.remove(0));
        for &node in &order[1..] {
            let neighbours = self.costs.neighbours(node);
            let placed: Vec<Position> = neighbours.filter_map(|other| positions[other]).collect();
            positions[node] = Some(free.remove(roughly_nearest(&free, &placed, random)));
        }
        positions.into_iter().flatten().collect()
    }

    fn climb(&self, positions: &mut [Position], grid: GridSize) {
        for _ in 0..MOST_ROUNDS {
            let mut has_improved = false;
            for node in 0..positions.len() {
                for target in grid.by_columns() {
                    has_improved |= self.move_if_cheaper(positions, node, target);
                }
            }
            if !has_improved {
                break;
            }
        }
    }

    /// Whether the node moved. If another stands at the target, the two change places.
    fn move_if_cheaper(&self, positions: &mut [Position], node: usize, target: Position) -> bool {
        let origin = positions[node];
        let occupant = positions.iter().position(|&position| position == target);
        // A swap with an earlier node was tried in that node's turn.
        let was_tried = occupant.is_some_and(|occupant| occupant <= node);
        let start_leaves_its_column = (node == self.costs.start && target.column != 0)
            || (occupant == Some(self.costs.start) && origin.column != 0);
        if was_tried || start_leaves_its_column {
            return false;
        }

        let moved: &[usize] = match occupant {
            Some(occupant) => &[node, occupant],
            None => &[node],
        };
        let put = |positions: &mut [Position], own: Position, other: Position| {
            positions[node] = own;
            if let Some(occupant) = occupant {
                positions[occupant] = other;
            }
        };
        let cost_before = self.costs.around(positions, moved);
        put(positions, target, origin);
        let is_cheaper = self.costs.around(positions, moved) < cost_before;
        if !is_cheaper {
            put(positions, origin, target);
        }
        is_cheaper
    }

    /// Without empty rows and columns, and with its cost.
    fn finished(&self, positions: &[Position]) -> Placement {
        let is_used_column = |&column: &i32| positions.iter().any(|other| other.column == column);
        let is_used_row = |&row: &i32| positions.iter().any(|other| other.row == row);
        let closed_up = |position: &Position| Position {
            column: (0..position.column).filter(is_used_column).count() as i32,
            row: (0..position.row).filter(is_used_row).count() as i32,
        };
        let positions: Vec<Position> = positions.iter().map(closed_up).collect();
        Placement {
            cost: self.costs.total(&positions),
            positions,
        }
    }
}

/// Gives the nodes, in this order, one free position after another.
fn assigned(order: &[usize], free: impl IntoIterator<Item = Position>) -> Vec<Position> {
    let mut positions = vec![Position::default(); order.len()];
    for (&node, position) in order.iter().zip(free) {
        positions[node] = position;
    }
    positions
}

/// All positions. The first, which the start will take, is anywhere in the left column.
fn with_random_start(grid: GridSize, random: &mut Random) -> Vec<Position> {
    let mut free: Vec<Position> = grid.by_columns().collect();
    free.swap(0, random.below(grid.rows as usize));
    free
}

fn shuffled(grid: GridSize, random: &mut Random) -> Vec<Position> {
    let mut free = with_random_start(grid, random);
    // Fisher and Yates's shuffle, of all but the start's position.
    for index in 2..free.len() {
        free.swap(index, 1 + random.below(index));
    }
    free
}

/// An index into `free`.
fn roughly_nearest(free: &[Position], neighbours: &[Position], random: &mut Random) -> usize {
    let mut nearest = 0;
    let mut least_cost = i32::MAX;
    for (index, position) in free.iter().enumerate() {
        let steps = neighbours.iter().map(|&other| position.steps_to(other));
        let cost = GROWTH_STEP * steps.sum::<i32>() + random.below(GROWTH_NOISE) as i32;
        if cost < least_cost {
            least_cost = cost;
            nearest = index;
        }
    }
    nearest
}

/// A linear congruential generator, with the constants of Numerical Recipes.
struct Random {
    state: u32,
}

impl Random {
    const SEED: u32 = 0x9E37_79B9;
    const MULTIPLIER: u32 = 1_664_525;
    const INCREMENT: u32 = 1_013_904_223;

    fn new() -> Self {
        Self { state: Self::SEED }
    }

    fn below(&mut self, bound: usize) -> usize {
        let product = self.state.wrapping_mul(Self::MULTIPLIER);
        self.state = product.wrapping_add(Self::INCREMENT);
        // The low bits of such a generator repeat soon.
        (self.state >> 16) as usize % bound
    }
}
