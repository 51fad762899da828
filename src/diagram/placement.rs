//! Puts states on a grid so that joined states are neighbours and few edges cross.
//!
//! Hill climbing from several starts. Costs are integers and the shuffles are seeded, so a graph
//! is placed the same way on every machine. The first start state stays in the left column.

use super::graph::Graph;

/// Column and row.
pub type Spot = (i32, i32);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub spots: Vec<Spot>,
    pub cost: i32,
}

/// Above this many states the search is skipped for plain layers.
pub const MAX_SEARCHED: usize = 40;

const STEP: i32 = 10;
const DETOUR: i32 = 12;
const CROSSING: i32 = 24;

pub struct Placer {
    links: Vec<Link>,
    links_at: Vec<Vec<usize>>,
    depths: Vec<usize>,
    start: usize,
    /// The extra cost of an edge that is neither level nor upright.
    slant: i32,
}

/// The edges between two states, either way; `near` is no farther from the start than `far`.
struct Link {
    near: usize,
    far: usize,
    both_ways: bool,
}

impl Placement {
    pub fn columns(&self) -> i32 {
        self.spots.iter().map(|spot| spot.0 + 1).max().unwrap_or(0)
    }

    pub fn rows(&self) -> i32 {
        self.spots.iter().map(|spot| spot.1 + 1).max().unwrap_or(0)
    }

    /// For pictures that are not bound to cells, where edges may slant.
    pub fn free(graph: &Graph) -> Self {
        if graph.nodes.len() > MAX_SEARCHED || graph.edges.len() > 4 * MAX_SEARCHED {
            return Self::layered(graph);
        }
        let (placer, count) = (Placer::new(graph, 0), graph.nodes.len() as i32);
        let shapes = (1..=5)
            .filter(|&rows| rows == 1 || rows * rows <= 2 * count + 3)
            .map(|rows| (((count + rows - 1) / rows + 1).min(9), rows));
        let found = shapes
            .filter(|(columns, rows)| columns * rows >= count)
            .flat_map(|shape| placer.search(shape, 8));
        found
            .min_by_key(|placement| placement.cost + 3 * placement.rows())
            .unwrap_or_else(|| Self::layered(graph))
    }

    /// One column for each distance from the start.
    fn layered(graph: &Graph) -> Self {
        let depths = graph.depths();
        let mut filled = vec![0; depths.len() + 2];
        let next = |&depth: &usize| {
            filled[depth] += 1;
            (depth as i32, filled[depth] - 1)
        };
        Self {
            spots: depths.iter().map(next).collect(),
            cost: 0,
        }
    }
}

impl Placer {
    pub fn new(graph: &Graph, slant: i32) -> Self {
        let depths = graph.depths();
        let mut links: Vec<Link> = Vec::new();
        for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
            match links.iter_mut().find(|link| {
                [(link.near, link.far), (link.far, link.near)].contains(&(edge.from, edge.to))
            }) {
                Some(link) => link.both_ways = true,
                None if depths[edge.from] <= depths[edge.to] => links.push(Link {
                    near: edge.from,
                    far: edge.to,
                    both_ways: false,
                }),
                None => links.push(Link {
                    near: edge.to,
                    far: edge.from,
                    both_ways: false,
                }),
            }
        }
        let links_at = (0..graph.nodes.len())
            .map(|node| {
                (0..links.len())
                    .filter(|&link| links[link].near == node || links[link].far == node)
                    .collect()
            })
            .collect();
        Self {
            links,
            links_at,
            depths,
            start: graph.nodes.iter().position(|node| node.start).unwrap_or(0),
            slant,
        }
    }

    /// Distinct local bests on a grid of this many columns and rows, cheapest first.
    pub fn search(&self, (columns, rows): Spot, starts: usize) -> Vec<Placement> {
        let mut order: Vec<usize> = (0..self.depths.len()).collect();
        order.sort_by_key(|&node| (node != self.start, self.depths[node]));
        let mut random = 0x9E37_79B9_u32;
        let mut found: Vec<Placement> = Vec::new();
        for attempt in 0..starts {
            let by_columns = (0..columns * rows).map(|index| (index / rows, index % rows));
            let snaking = (0..columns * rows).map(|index| {
                (
                    if index / columns % 2 == 0 {
                        index % columns
                    } else {
                        columns - 1 - index % columns
                    },
                    index / columns,
                )
            });
            let mut free: Vec<Spot> = if attempt == 0 {
                snaking.collect()
            } else {
                by_columns.collect()
            };
            let mut next = |below: usize| {
                random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                (random >> 16) as usize % below
            };
            if attempt > 1 {
                free.swap(0, next(rows as usize));
            }
            let mut spots = vec![(0, 0); order.len()];
            if attempt > 1 && attempt % 2 == 0 {
                spots = self.grown(&order, &mut free, &mut next);
            } else {
                (2..free.len())
                    .filter(|_| attempt > 1)
                    .for_each(|index| free.swap(index, 1 + next(index)));
                order
                    .iter()
                    .zip(free)
                    .for_each(|(&node, spot)| spots[node] = spot);
            }
            let placement = self.judged(self.climbed(spots, (columns, rows)));
            if !found.contains(&placement) {
                found.push(placement);
            }
        }
        found.sort_by_key(|placement| placement.cost);
        found
    }

    /// Keeps the states that have a spot, and puts each other one where it costs least.
    pub fn completed(&self, known: &[Option<Spot>], (columns, rows): Spot) -> Option<Placement> {
        let mut spots: Vec<Spot> = known
            .iter()
            .enumerate()
            .map(|(node, spot)| spot.unwrap_or((-9, node as i32)))
            .collect();
        for node in (0..known.len()).filter(|&node| known[node].is_none()) {
            let free = (0..columns * rows)
                .map(|index| (index % columns, index / columns))
                .filter(|spot| !spots.contains(spot));
            spots[node] = free.min_by_key(|&spot| {
                let mut tried = spots.clone();
                tried[node] = spot;
                self.cost_around(&tried, &[node])
            })?;
        }
        Some(self.judged(spots)).filter(|placement| placement.spots[self.start].0 == 0)
    }

    /// Places states outward from the start, each beside those it is joined to.
    fn grown(
        &self,
        order: &[usize],
        free: &mut Vec<Spot>,
        random: &mut impl FnMut(usize) -> usize,
    ) -> Vec<Spot> {
        let mut spots: Vec<Option<Spot>> = vec![None; order.len()];
        spots[order[0]] = Some(free.remove(0));
        for &node in &order[1..] {
            let neighbours: Vec<Spot> = self.links_at[node]
                .iter()
                .filter_map(|&link| spots[self.links[link].near + self.links[link].far - node])
                .collect();
            let distance = |spot: Spot| {
                neighbours
                    .iter()
                    .map(|other| (spot.0 - other.0).abs() + (spot.1 - other.1).abs())
                    .sum::<i32>()
            };
            let nearest = (0..free.len())
                .min_by_key(|&index| 4 * distance(free[index]) + random(5) as i32)
                .unwrap_or(0);
            spots[node] = Some(free.remove(nearest));
        }
        spots.into_iter().flatten().collect()
    }

    fn climbed(&self, mut spots: Vec<Spot>, (columns, rows): Spot) -> Vec<Spot> {
        for _ in 0..8 {
            let mut improved = false;
            for (node, index) in (0..spots.len())
                .flat_map(|node| (0..columns * rows).map(move |index| (node, index)))
            {
                let (old, new) = (spots[node], (index / rows, index % rows));
                let other = spots.iter().position(|&spot| spot == new);
                if other.is_some_and(|other| other <= node)
                    || (node == self.start && new.0 != 0)
                    || (other == Some(self.start) && old.0 != 0)
                {
                    continue;
                }
                let pair = [node, other.unwrap_or(node)];
                let moved = &pair[..1 + usize::from(other.is_some())];
                let before = self.cost_around(&spots, moved);
                (spots[pair[1]], spots[node]) = (old, new);
                if self.cost_around(&spots, moved) < before {
                    improved = true;
                } else {
                    (spots[pair[1]], spots[node]) = (new, old);
                }
            }
            if !improved {
                break;
            }
        }
        spots
    }

    /// Without empty rows and columns, and with its cost.
    fn judged(&self, spots: Vec<Spot>) -> Placement {
        let rank = |value: i32, axis: fn(&Spot) -> i32| {
            (0..value)
                .filter(|&lower| spots.iter().any(|spot| axis(spot) == lower))
                .count() as i32
        };
        let spots: Vec<Spot> = spots
            .iter()
            .map(|&(x, y)| (rank(x, |spot| spot.0), rank(y, |spot| spot.1)))
            .collect();
        Placement {
            cost: self.cost_around(&spots, &(0..spots.len()).collect::<Vec<_>>()),
            spots,
        }
    }

    /// The part of the cost that moving these states can change.
    fn cost_around(&self, spots: &[Spot], nodes: &[usize]) -> i32 {
        let is_touched = |link: &Link| nodes.contains(&link.near) || nodes.contains(&link.far);
        let mut cost = if nodes.contains(&self.start) {
            2 * spots[self.start].1
        } else {
            0
        };
        for (index, link) in self.links.iter().enumerate() {
            let (near, far) = (spots[link.near], spots[link.far]);
            let weight = 2 + i32::from(link.both_ways);
            let (dx, dy) = (far.0 - near.0, far.1 - near.1);
            if !is_touched(link) {
                cost += nodes
                    .iter()
                    .filter(|&&node| lies_between(spots[node], near, far))
                    .count() as i32
                    * DETOUR
                    * weight
                    / 2;
                continue;
            }
            let length = if self.slant == 0 {
                ((dx * dx + dy * dy) * STEP * STEP).isqrt()
            } else {
                (dx.abs() + dy.abs()) * STEP
            };
            let blocked = if dx.abs() < 2 && dy.abs() < 2 {
                0
            } else {
                spots
                    .iter()
                    .filter(|&&spot| lies_between(spot, near, far))
                    .count() as i32
            };
            cost += (length
                + blocked * DETOUR
                + if dx != 0 && dy != 0 {
                    self.slant * (weight - 1)
                } else {
                    0
                })
                * weight
                / 2;
            // Words are read from left to right, and then downward.
            if self.depths[link.near] < self.depths[link.far] {
                cost += if dx < 0 {
                    6
                } else if dx == 0 {
                    3
                } else {
                    0
                } + i32::from(dy < 0);
            }
            for (other_index, other) in self.links.iter().enumerate() {
                if crosses((near, far), (spots[other.near], spots[other.far]))
                    && (other_index < index || !is_touched(other))
                {
                    cost += CROSSING;
                }
            }
        }
        cost
    }
}

fn turn(a: Spot, b: Spot, c: Spot) -> i32 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

pub fn lies_between(spot: Spot, a: Spot, b: Spot) -> bool {
    turn(a, b, spot) == 0 && (spot.0 - a.0) * (spot.0 - b.0) + (spot.1 - a.1) * (spot.1 - b.1) < 0
}

fn crosses((a, b): (Spot, Spot), (c, d): (Spot, Spot)) -> bool {
    turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0
}
