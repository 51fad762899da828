//! The geometry of a diagram in a plane: circles, bent edges, loops and label places, in pixels.
//!
//! Each edge takes the gentlest bend that keeps clear of other states and crosses fewest edges.

use std::f64::consts::{PI, TAU};

use unicode_width::UnicodeWidthStr;

use super::graph::Graph;
use super::placement::Placement;

pub type Vector = (f64, f64);

pub const FONT_SIZE: f64 = 15.0;
const CHARACTER: f64 = 9.0;
const SAMPLES: usize = 16;

pub struct Scene {
    pub centres: Vec<Vector>,
    pub radii: Vec<f64>,
    /// One for each edge of the graph.
    pub curves: Vec<Curve>,
    pub low: Vector,
    pub high: Vector,
}

/// A cubic Bézier curve from one circle's rim to another's.
#[derive(Clone, Copy, Default)]
pub struct Curve {
    pub points: [Vector; 4],
    pub label: Vector,
}

impl Curve {
    fn at(&self, t: f64) -> Vector {
        let weights = [
            (1.0 - t).powi(3),
            3.0 * t * (1.0 - t).powi(2),
            3.0 * t * t * (1.0 - t),
            t.powi(3),
        ];
        self.points
            .iter()
            .zip(weights)
            .fold((0.0, 0.0), |sum, (point, weight)| {
                (sum.0 + point.0 * weight, sum.1 + point.1 * weight)
            })
    }

    fn samples(&self) -> [Vector; SAMPLES + 1] {
        std::array::from_fn(|index| self.at(index as f64 / SAMPLES as f64))
    }
}

impl Scene {
    pub fn of(graph: &Graph) -> Self {
        let radii: Vec<f64> = graph
            .nodes
            .iter()
            .map(|node| (node.name.width() as f64 * CHARACTER / 2.0 + 11.0).max(21.0))
            .collect();
        let widest = radii.iter().copied().fold(0.0, f64::max);
        let longest = graph
            .edges
            .iter()
            .map(|edge| edge.label.width())
            .max()
            .unwrap_or(0) as f64
            * CHARACTER;
        let pitch = (
            2.0 * widest + (longest + 40.0).max(80.0),
            2.0 * widest + 76.0,
        );
        let centres = Placement::free(graph)
            .spots
            .iter()
            .map(|&(x, y)| (f64::from(x) * pitch.0, f64::from(y) * pitch.1))
            .collect();
        let mut scene = Self {
            centres,
            radii,
            curves: vec![Curve::default(); graph.edges.len()],
            low: (0.0, 0.0),
            high: (0.0, 0.0),
        };

        let mut order: Vec<usize> = (0..graph.edges.len()).collect();
        let length = |edge: usize| {
            distance(
                scene.centres[graph.edges[edge].from],
                scene.centres[graph.edges[edge].to],
            )
        };
        order.sort_by_key(|&edge| {
            (
                graph.edges[edge].from == graph.edges[edge].to,
                length(edge) as u64,
            )
        });
        let starts = graph
            .nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.start);
        let mut ink: Vec<[Vector; SAMPLES + 1]> = starts
            .map(|(node, _)| scene.start_arrow(node).samples())
            .collect();
        for &edge in &order {
            let (from, to) = (graph.edges[edge].from, graph.edges[edge].to);
            let options: Vec<(f64, Curve)> = if from == to {
                [-2.0, 2.0, 0.0, -1.0, 1.0, -3.0, 3.0, 4.0]
                    .into_iter()
                    .zip(0..)
                    .map(|(eighths, rank)| {
                        (
                            f64::from(rank) * 0.4,
                            scene.looped(from, eighths * PI / 4.0),
                        )
                    })
                    .collect()
            } else {
                let bends: &[f64] = if graph.edge(to, from).is_some() {
                    &[16.0, 30.0, 44.0, -30.0, -44.0]
                } else {
                    &[0.0, 18.0, -18.0, 32.0, -32.0, 46.0, -46.0, 64.0, -64.0]
                };
                bends
                    .iter()
                    .map(|bend| (bend.abs() / 14.0, scene.bent(from, to, bend.to_radians())))
                    .collect()
            };
            let costs = options
                .into_iter()
                .map(|(cost, curve)| (cost + scene.clutter(&curve, [from, to], &ink), curve));
            scene.curves[edge] = costs
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .unwrap_or_default()
                .1;
            ink.push(scene.curves[edge].samples());
        }

        let mut labels: Vec<(Vector, f64)> = Vec::new();
        for &edge in order.iter().rev() {
            let half = graph.edges[edge].label.width() as f64 * CHARACTER / 2.0;
            scene.curves[edge].label = scene.label_place(&scene.curves[edge], half, &ink, &labels);
            labels.push((scene.curves[edge].label, half));
        }
        let circles = scene
            .centres
            .iter()
            .zip(&scene.radii)
            .map(|(&centre, &radius)| (centre, (radius, radius)));
        let boxes = circles
            .chain(
                labels
                    .iter()
                    .map(|&(centre, half)| (centre, (half, FONT_SIZE / 2.0))),
            )
            .chain(ink.iter().flatten().map(|&point| (point, (0.0, 0.0))));
        for (centre, half) in boxes.collect::<Vec<_>>() {
            scene.low = (
                scene.low.0.min(centre.0 - half.0 - 8.0),
                scene.low.1.min(centre.1 - half.1 - 8.0),
            );
            scene.high = (
                scene.high.0.max(centre.0 + half.0 + 8.0),
                scene.high.1.max(centre.1 + half.1 + 8.0),
            );
        }
        scene
    }

    pub fn start_arrow(&self, node: usize) -> Curve {
        Curve {
            points: [32.0, 21.0, 10.0, 0.0]
                .map(|length| towards(self.centres[node], PI, self.radii[node] + length)),
            label: (0.0, 0.0),
        }
    }

    fn bent(&self, from: usize, to: usize, bend: f64) -> Curve {
        let (a, b) = (self.centres[from], self.centres[to]);
        let angle = (b.1 - a.1).atan2(b.0 - a.0);
        let (out, back) = (angle - bend, angle + PI + bend);
        let (start, end) = (
            towards(a, out, self.radii[from]),
            towards(b, back, self.radii[to]),
        );
        let reach = distance(start, end) * 0.38;
        Curve {
            points: [
                start,
                towards(start, out, reach),
                towards(end, back, reach),
                end,
            ],
            label: (0.0, 0.0),
        }
    }

    fn looped(&self, node: usize, angle: f64) -> Curve {
        let (centre, radius) = (self.centres[node], self.radii[node]);
        let spread = 9.0 / radius;
        let rim = |side: f64| towards(centre, angle + side * spread, radius);
        Curve {
            points: [
                rim(-1.0),
                towards(rim(-1.0), angle - 0.45, 44.0),
                towards(rim(1.0), angle + 0.45, 44.0),
                rim(1.0),
            ],
            label: (0.0, 0.0),
        }
    }

    /// How badly a curve would touch other states and the lines already drawn.
    fn clutter(&self, curve: &Curve, ends: [usize; 2], ink: &[[Vector; SAMPLES + 1]]) -> f64 {
        let samples = curve.samples();
        let gap_to = |point: Vector, line: &[Vector]| {
            line.windows(2)
                .map(|segment| distance_to_segment(point, segment[0], segment[1]))
                .fold(f64::MAX, f64::min)
        };
        let others = (0..self.centres.len()).filter(|node| !ends.contains(node));
        let states: f64 = others
            .map(|node| {
                (self.radii[node] + 16.0 - gap_to(self.centres[node], &samples)).max(0.0) * 2.0
            })
            .sum();
        let near = if ends[0] == ends[1] { 22.0 } else { 9.0 };
        let touching = |line: &[Vector; SAMPLES + 1]| {
            samples
                .iter()
                .filter(|&&point| gap_to(point, line) < near)
                .count() as f64
        };
        let crossing = |line: &[Vector; SAMPLES + 1]| {
            samples
                .windows(2)
                .any(|a| line.windows(2).any(|b| segments_cross(a, b)))
        };
        let reach = distance(samples[0], samples[SAMPLES]) + 80.0;
        let close = ink
            .iter()
            .filter(|line| gap_to(samples[SAMPLES / 2], &line[..]) < reach);
        states
            + close
                .map(|line| touching(line) * 1.1 + f64::from(u8::from(crossing(line))) * 3.0)
                .sum::<f64>()
    }

    fn label_place(
        &self,
        curve: &Curve,
        half: f64,
        ink: &[[Vector; SAMPLES + 1]],
        labels: &[(Vector, f64)],
    ) -> Vector {
        let chord_middle = (
            (curve.points[0].0 + curve.points[3].0) / 2.0,
            (curve.points[0].1 + curve.points[3].1) / 2.0,
        );
        let options = [0.5, 0.35, 0.65, 0.22]
            .into_iter()
            .flat_map(|t| [-1.0, 1.0].map(|side| (t, side)))
            .map(|(t, side): (f64, f64)| {
                let (on, ahead) = (curve.at(t), curve.at(t + 0.01));
                let normal = (ahead.1 - on.1).atan2(ahead.0 - on.0) + side * TAU / 4.0;
                let place = towards(
                    on,
                    normal,
                    5.0 + half * normal.cos().abs() + 6.5 * normal.sin().abs(),
                );
                let gap = |point: Vector| {
                    distance_to_segment(
                        point,
                        (place.0 - half + 4.0, place.1),
                        (place.0 + half - 4.0, place.1),
                    )
                };
                let own = curve.samples();
                let lines: f64 = ink
                    .iter()
                    .filter(|line| **line != own)
                    .map(|line| {
                        (18.0
                            - line
                                .iter()
                                .map(|&point| gap(point))
                                .fold(f64::MAX, f64::min))
                        .max(0.0)
                    })
                    .sum();
                let states: f64 = self
                    .centres
                    .iter()
                    .zip(&self.radii)
                    .map(|(&centre, radius)| (radius + 10.0 - gap(centre)).max(0.0))
                    .sum();
                let others = labels
                    .iter()
                    .filter(|(other, other_half)| {
                        (other.0 - place.0).abs() < half + other_half + 8.0
                            && (other.1 - place.1).abs() < FONT_SIZE + 4.0
                    })
                    .count() as f64;
                let is_inside_bend = distance(place, chord_middle) < distance(on, chord_middle);
                let taste = (t - 0.5).abs() * 10.0
                    + if is_inside_bend { 4.0 } else { 0.0 }
                    + if place.1 > on.1 { 0.5 } else { 0.0 };
                (lines + 2.0 * states + 30.0 * others + taste, place)
            });
        options
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default()
            .1
    }
}

fn towards(from: Vector, angle: f64, length: f64) -> Vector {
    (from.0 + length * angle.cos(), from.1 + length * angle.sin())
}

fn distance(a: Vector, b: Vector) -> f64 {
    ((a.0 - b.0).powi(2) + (a.1 - b.1).powi(2)).sqrt()
}

fn distance_to_segment(point: Vector, a: Vector, b: Vector) -> f64 {
    let along = ((point.0 - a.0) * (b.0 - a.0) + (point.1 - a.1) * (b.1 - a.1))
        / distance(a, b).powi(2).max(1e-9);
    let along = along.clamp(0.0, 1.0);
    distance(
        point,
        (a.0 + along * (b.0 - a.0), a.1 + along * (b.1 - a.1)),
    )
}

fn segments_cross(a: &[Vector], b: &[Vector]) -> bool {
    let side = |line: &[Vector], point: Vector| {
        (line[1].0 - line[0].0) * (point.1 - line[0].1)
            > (line[1].1 - line[0].1) * (point.0 - line[0].0)
    };
    side(a, b[0]) != side(a, b[1]) && side(b, a[0]) != side(b, a[1])
}
