//! State diagrams in terminal cells: several placements are routed, and the clearest that fits wins.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, Frame, Heading, Point};
pub use super::canvas::{Cell, Part};
use super::graph::Graph;
use super::placement::{Placement, Placer, Spot, lies_between};
use super::routing::{Request, Router};

/// Past any of these, the table stands in for the diagram.
pub const MAX_STATES: usize = 30;
pub const MAX_EDGES: usize = 70;
pub const MAX_LABEL_WIDTH: usize = 40;

/// Where each state stood in the last drawing, by name, so that the next one moves little.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Memory(FxHashMap<String, Spot>);

pub struct Drawing {
    pub rows: Vec<Vec<Cell>>,
    pub memory: Memory,
    cost: i32,
}

/// `None` if the graph is too large or too tangled to draw. The drawing may exceed `room`.
pub fn draw(graph: &Graph, room: (usize, usize), memory: &Memory) -> Option<Drawing> {
    let texts = graph
        .nodes
        .iter()
        .map(|node| &node.name)
        .chain(graph.edges.iter().map(|edge| &edge.label));
    if graph.nodes.is_empty()
        || graph.nodes.len() > MAX_STATES
        || graph.edges.len() > MAX_EDGES
        || texts
            .into_iter()
            .any(|text| !(1..=MAX_LABEL_WIDTH).contains(&text.width()))
    {
        return None;
    }
    let room = (room.0.min(400) as i32, room.1.min(400) as i32);
    let (placer, count) = (Placer::new(graph, 8), graph.nodes.len() as i32);
    let pitch = graph
        .nodes
        .iter()
        .map(|node| node.name.width() as i32 + 4)
        .sum::<i32>()
        / count
        + 6;
    let most_columns = ((room.0 + 4) / pitch).clamp(2.min(count), count);
    let mut widths = [
        most_columns,
        count * 2 / 3 + 1,
        count / 2 + 1,
        (count + 1) / 2,
        count / 3 + 1,
    ]
    .map(|columns| columns.clamp(2.min(count), most_columns))
    .to_vec();
    widths.sort_unstable();
    widths.dedup();
    // A spare row gives the search room to move.
    let shape = |&columns: &i32| {
        (
            columns,
            if columns == count {
                1
            } else {
                (count + 1) / columns + 1
            },
        )
    };
    let mut shapes: Vec<Spot> = widths.iter().rev().map(shape).collect();
    shapes.extend(
        (count > most_columns).then_some((most_columns, (count + most_columns - 1) / most_columns)),
    );
    shapes.dedup();

    let is_small = count <= 10;
    let mut candidates: Vec<Placement> = Vec::new();
    for found in shapes
        .iter()
        .filter(|shape| shape.0 * shape.1 >= count)
        .flat_map(|&shape| {
            placer
                .search(shape, if is_small { 7 } else { 3 })
                .into_iter()
                .take(2)
        })
    {
        if !candidates.contains(&found) {
            candidates.push(found);
        }
    }
    candidates.sort_by_key(|placement| {
        placement.cost + 8 * placement.rows() + 12 * (placement.rows() - (room.1 + 2) / 7).max(0)
    });
    candidates.truncate(if is_small { 5 } else { 2 });

    let mut router = Router::default();
    let mut best_of = |placement: &Placement, spacings: &[Spacing]| {
        let mut best: Option<Drawing> = None;
        for &spacing in spacings {
            let drawing = Sketch::new(graph, placement, spacing).route(&mut router, room);
            let fits = drawing
                .as_ref()
                .is_some_and(|drawing| overflow(&drawing.rows, room) == 0);
            best = best
                .into_iter()
                .chain(drawing)
                .min_by_key(|drawing| drawing.cost);
            if fits {
                break;
            }
        }
        best
    };
    let fresh = [&USUAL[..], &[WIDE], &[VAST]]
        .into_iter()
        .find_map(|spacings| {
            candidates
                .iter()
                .filter_map(|placement| best_of(placement, spacings))
                .min_by_key(|drawing| drawing.cost)
        })?;

    let known: Vec<Option<Spot>> = graph
        .nodes
        .iter()
        .map(|node| memory.0.get(&node.name).copied())
        .collect();
    let rows = known.iter().flatten().map(|spot| spot.1 + 2).max();
    let kept = rows
        .filter(|_| known.iter().flatten().count() + 1 >= known.len())
        .and_then(|rows| best_of(&placer.completed(&known, (most_columns, rows))?, &USUAL));
    // States move only for a clear gain.
    Some(
        kept.filter(|kept| kept.cost <= fresh.cost * 3 / 2 + 40)
            .unwrap_or(fresh),
    )
}

/// The gaps between boxes, beyond what labels and loops need.
#[derive(Clone, Copy)]
struct Spacing {
    across: i32,
    down: i32,
    /// Extra box width, for more ports.
    wider: i32,
}

const USUAL: [Spacing; 2] = [
    Spacing {
        across: 8,
        down: 4,
        wider: 0,
    },
    Spacing {
        across: 4,
        down: 3,
        wider: 0,
    },
];
const WIDE: Spacing = Spacing {
    across: 11,
    down: 6,
    wider: 2,
};
const VAST: Spacing = Spacing {
    across: 18,
    down: 10,
    wider: 8,
};

/// Boxes and loops in their places, before any other edge is routed.
struct Sketch<'a> {
    graph: &'a Graph,
    placement: &'a Placement,
    frames: Vec<Frame>,
    /// The side of each state's loop, if it has one.
    loops: Vec<Option<Heading>>,
    size: Point,
}

impl<'a> Sketch<'a> {
    fn new(graph: &'a Graph, placement: &'a Placement, spacing: Spacing) -> Self {
        let (spots, nodes) = (&placement.spots, 0..graph.nodes.len());
        let others = |node: usize| {
            graph
                .edges
                .iter()
                .filter(move |edge| (edge.from == node) != (edge.to == node))
                .map(move |edge| spots[edge.from + edge.to - node])
        };
        // Edges that will want the top or the bottom of a box: the more so if they run straight.
        let pull = |node: usize, side: i32| {
            others(node)
                .filter(|other| (other.1 - spots[node].1).signum() == side)
                .map(|other| if other.0 == spots[node].0 { 3 } else { 1 })
                .sum::<i32>()
        };
        let side_of_loop = |node: usize| {
            let is_last_row = spots[node].1 > 0 && spots[node].1 + 1 == placement.rows();
            if pull(node, -1) + i32::from(is_last_row) > pull(node, 1) {
                Heading::Down
            } else {
                Heading::Up
            }
        };
        let loops: Vec<Option<Heading>> = nodes
            .clone()
            .map(|node| graph.edge(node, node).map(|_| side_of_loop(node)))
            .collect();
        let width = |node: usize| {
            let shared_side = loops[node].map_or(0, |side| {
                pull(node, if side == Heading::Up { -1 } else { 1 })
            });
            let for_loop = graph.edge(node, node).map_or(0, |edge| {
                edge.label.width() as i32 + 4 + 2 * (shared_side / 3)
            });
            let for_ports = 3
                + (others(node).count() as i32 - 2).max(0)
                + if pull(node, 1).max(pull(node, -1)) >= 6 {
                    2
                } else {
                    0
                };
            (graph.nodes[node].name.width() as i32 + 4)
                .max(for_loop)
                .max(for_ports)
                + spacing.wider
        };

        let mut frames = vec![
            Frame {
                left: 0,
                top: 0,
                width: 0
            };
            graph.nodes.len()
        ];
        let longest_label = graph
            .edges
            .iter()
            .map(|edge| edge.label.width() as i32)
            .max()
            .unwrap_or(0);
        let margin = (4 + spacing.wider + longest_label / 2, 3 + spacing.wider / 2);
        let mut x = margin.0;
        for column in 0..placement.columns() {
            let members = || nodes.clone().filter(|&node| spots[node].0 == column);
            let column_width = members().map(width).max().unwrap_or(0);
            // Names sit in the exact middle where the room allows it.
            let is_off_centre = members()
                .all(|node| (column_width - graph.nodes[node].name.width() as i32) % 2 == 1);
            let column_width =
                column_width + i32::from(is_off_centre && spacing.across > USUAL[1].across);
            members().for_each(|node| (frames[node].left, frames[node].width) = (x, column_width));
            let spanning = graph.edges.iter().filter(|edge| {
                (
                    spots[edge.from].0.min(spots[edge.to].0),
                    spots[edge.from].0.max(spots[edge.to].0),
                ) == (column, column + 1)
            });
            let has_start_arrow = nodes
                .clone()
                .any(|node| graph.nodes[node].start && spots[node].0 == column + 1);
            x += column_width
                + spacing.across
                + spanning
                    .map(|edge| edge.label.width() as i32)
                    .max()
                    .unwrap_or(1)
                + 2 * i32::from(has_start_arrow);
        }
        let has_loop = |row: i32, side| {
            nodes
                .clone()
                .any(|node| spots[node].1 == row && loops[node] == Some(side))
        };
        let mut y = margin.1 + 2;
        for row in 0..placement.rows() {
            nodes
                .clone()
                .filter(|&node| spots[node].1 == row)
                .for_each(|node| frames[node].top = y);
            y += 3
                + spacing.down
                + i32::from(has_loop(row, Heading::Down))
                + i32::from(has_loop(row + 1, Heading::Up));
        }
        Self {
            graph,
            placement,
            frames,
            loops,
            size: (
                x - spacing.across + margin.0,
                y - spacing.down + margin.1 + 2,
            ),
        }
    }

    /// Short edges go first; one that finds no way is tried first the next time.
    fn route(&self, router: &mut Router, room: Point) -> Option<Drawing> {
        let (graph, spots) = (self.graph, &self.placement.spots);
        let mut order: Vec<usize> = (0..graph.edges.len())
            .filter(|&edge| graph.edges[edge].from != graph.edges[edge].to)
            .collect();
        order.sort_by_key(|&edge| {
            let (from, to) = (spots[graph.edges[edge].from], spots[graph.edges[edge].to]);
            let is_straight = (from.0 == to.0 || from.1 == to.1)
                && !spots.iter().any(|&spot| lies_between(spot, from, to));
            (
                !is_straight,
                (from.0 - to.0).abs() + (from.1 - to.1).abs(),
                from.1 != to.1,
            )
        });
        for _ in 0..3 {
            let (mut canvas, mut cost) = (self.boxes_and_loops(), 0);
            let stuck = order.iter().position(|&edge| {
                let (from, to, label) = (
                    graph.edges[edge].from,
                    graph.edges[edge].to,
                    &graph.edges[edge].label,
                );
                let request = Request {
                    edge,
                    from: self.frames[from],
                    to: self.frames[to],
                    label,
                    paired: graph.edge(to, from).is_some(),
                };
                router
                    .draw(&mut canvas, &request)
                    .map(|spent| cost += spent)
                    .is_none()
            });
            let Some(stuck) = stuck else {
                let rows = canvas.cropped();
                let memory = Memory(
                    graph
                        .nodes
                        .iter()
                        .map(|node| node.name.clone())
                        .zip(spots.iter().copied())
                        .collect(),
                );
                return Some(Drawing {
                    cost: cost
                        + 2 * self.placement.cost
                        + 7 * rows.len() as i32
                        + overflow(&rows, room),
                    rows,
                    memory,
                });
            };
            order[..=stuck].rotate_right(1);
        }
        None
    }

    fn boxes_and_loops(&self) -> Canvas {
        let mut canvas = Canvas::new(self.size.0, self.size.1);
        for (index, (node, &frame)) in self.graph.nodes.iter().zip(&self.frames).enumerate() {
            canvas.paint_state(frame, index, &node.name, node.accepting);
            if node.start {
                canvas.write((frame.left - 2, frame.top + 1), "─▶", Part::StartArrow);
                canvas.reserve((frame.left - 3, frame.top + 1), super::canvas::Use::Taken);
            }
        }
        for (index, edge) in self
            .graph
            .edges
            .iter()
            .enumerate()
            .filter(|(_, edge)| edge.from == edge.to)
        {
            let (frame, outward, width) = (
                self.frames[edge.from],
                self.loops[edge.from].unwrap_or(Heading::Up),
                edge.label.width() as i32,
            );
            let spare = frame.width - width - 4;
            let spot = self.placement.spots[edge.from];
            let faces_neighbour = self
                .placement
                .spots
                .iter()
                .enumerate()
                .any(|(other, place)| {
                    *place == outward.from(spot)
                        && self.graph.edges.iter().any(|link| {
                            link.from + link.to == other + edge.from
                                && (link.from == other || link.to == other)
                        })
                });
            let left = frame.left + 1 + if faces_neighbour { 0 } else { spare / 2 };
            let span = width + 1 + i32::from(spare % 2 == 1 && !faces_neighbour && width == 1);
            let near = outward.from((
                left,
                if outward == Heading::Up {
                    frame.top
                } else {
                    frame.bottom()
                },
            ));
            let far = outward.from(near);
            let mut steps = vec![(near, outward), (far, outward)];
            steps.extend((1..=span).map(|offset| ((left + offset, far.1), Heading::Right)));
            steps.push(((left + span, near.1), outward.opposite()));
            canvas.paint_line(&steps, index);
            canvas.write((left + 1, far.1), &edge.label, Part::Label(index));
            for x in left..=left + span {
                [near.1, far.1]
                    .into_iter()
                    .for_each(|y| canvas.reserve((x, y), super::canvas::Use::Taken));
            }
        }
        canvas
    }
}

/// Scrolling sideways is worse than scrolling down.
fn overflow(rows: &[Vec<Cell>], room: Point) -> i32 {
    let over = |size: usize, room: i32, fixed: i32, each: i32| {
        if size as i32 > room {
            fixed + each * (size as i32 - room)
        } else {
            0
        }
    };
    over(
        rows.iter().map(Vec::len).max().unwrap_or(0),
        room.0,
        250,
        12,
    ) + over(rows.len(), room.1, 90, 14)
}
