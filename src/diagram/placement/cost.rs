//! How hard a placement would be to read.

use super::grid::{Chord, Position};
use crate::diagram::graph::Graph;

/// From one position to the next. The other costs are in proportion to this.
const STEP: i32 = 10;
/// For each state that stands in an edge's way.
const DETOUR: i32 = 12;
const CROSSING: i32 = 24;
/// For each edge that has to turn a corner.
const CORNER: i32 = 8;
/// For each row above the start.
const LOW_START: i32 = 2;

// Words are read from left to right, and then downward. An edge that leads on should do so too.
const LEFTWARD: i32 = 6;
const NOT_RIGHTWARD: i32 = 3;
const UPWARD: i32 = 1;

/// How the edges will be drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    AtAnyAngle,
    LevelOrUpright,
}

/// What the cost of a placement depends on, apart from the positions.
pub struct Costs {
    links: Vec<Link>,
    lines: Lines,
    pub depths: Vec<usize>,
    /// The first start state.
    pub start: usize,
}

/// The edges between two states, either way; `near` is no farther from the start than `far`.
struct Link {
    near: usize,
    far: usize,
    both_ways: bool,
}

impl Link {
    fn chord(&self, positions: &[Position]) -> Chord {
        Chord {
            from: positions[self.near],
            to: positions[self.far],
        }
    }

    fn other_end(&self, node: usize) -> Option<usize> {
        if self.near == node {
            Some(self.far)
        } else if self.far == node {
            Some(self.near)
        } else {
            None
        }
    }

    fn touches_any(&self, nodes: &[usize]) -> bool {
        nodes.contains(&self.near) || nodes.contains(&self.far)
    }

    /// A second edge counts half.
    fn weighted(&self, cost: i32) -> i32 {
        if self.both_ways { cost * 3 / 2 } else { cost }
    }
}

impl Costs {
    pub fn new(graph: &Graph, lines: Lines) -> Self {
        let depths = graph.depths();
        let mut links: Vec<Link> = Vec::new();
        for edge in graph.edges.iter().filter(|edge| !edge.is_loop()) {
            let joins_ends = |link: &&mut Link| link.other_end(edge.from) == Some(edge.to);
            if let Some(link) = links.iter_mut().find(joins_ends) {
                link.both_ways = true;
                continue;
            }
            let mut link = Link {
                near: edge.from,
                far: edge.to,
                both_ways: false,
            };
            if depths[link.near] > depths[link.far] {
                std::mem::swap(&mut link.near, &mut link.far);
            }
            links.push(link);
        }
        Self {
            links,
            lines,
            depths,
            start: graph.nodes.iter().position(|node| node.start).unwrap_or(0),
        }
    }

    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> {
        let links = self.links.iter();
        links.filter_map(move |link| link.other_end(node))
    }

    pub fn total(&self, positions: &[Position]) -> i32 {
        let all: Vec<usize> = (0..positions.len()).collect();
        self.around(positions, &all)
    }

    /// The part of the cost that moving these states can change.
    pub fn around(&self, positions: &[Position], moved: &[usize]) -> i32 {
        let mut cost = 0;
        if moved.contains(&self.start) {
            cost += LOW_START * positions[self.start].row;
        }
        for (index, link) in self.links.iter().enumerate() {
            let chord = link.chord(positions);
            if link.touches_any(moved) {
                cost += link.weighted(self.length(link, chord) + detours(chord, positions));
                cost += self.against_reading_order(link, chord);
                cost += self.crossings(index, positions, moved);
            } else {
                let is_in_way = |&&node: &&usize| chord.passes_through(positions[node]);
                let in_way = moved.iter().filter(is_in_way).count() as i32;
                cost += link.weighted(in_way * DETOUR);
            }
        }
        cost
    }

    fn length(&self, link: &Link, chord: Chord) -> i32 {
        if self.lines == Lines::AtAnyAngle {
            return ((chord.across().pow(2) + chord.down().pow(2)) * STEP * STEP).isqrt();
        }
        let length = chord.from.steps_to(chord.to) * STEP;
        if !chord.is_slanted() {
            length
        } else if link.both_ways {
            length + 2 * CORNER
        } else {
            length + CORNER
        }
    }

    fn against_reading_order(&self, link: &Link, chord: Chord) -> i32 {
        if self.depths[link.near] == self.depths[link.far] {
            return 0;
        }
        let sideways = match chord.across() {
            ..0 => LEFTWARD,
            0 => NOT_RIGHTWARD,
            1.. => 0,
        };
        if chord.down() < 0 {
            sideways + UPWARD
        } else {
            sideways
        }
    }

    fn crossings(&self, index: usize, positions: &[Position], moved: &[usize]) -> i32 {
        let chord = self.links[index].chord(positions);
        let mut cost = 0;
        for (other_index, other) in self.links.iter().enumerate() {
            // Where both links move, only the later one counts their crossing.
            if chord.crosses(other.chord(positions))
                && (other_index < index || !other.touches_any(moved))
            {
                cost += CROSSING;
            }
        }
        cost
    }
}

fn detours(chord: Chord, positions: &[Position]) -> i32 {
    let joins_neighbours = chord.across().abs() <= 1 && chord.down().abs() <= 1;
    if joins_neighbours {
        return 0;
    }
    let is_in_way = |&&position: &&Position| chord.passes_through(position);
    positions.iter().filter(is_in_way).count() as i32 * DETOUR
}
