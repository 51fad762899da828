//! The geometry of a diagram in a plane: circles, bent edges, loops and label places, in pixels.

mod curves;
mod geometry;
mod labels;

use super::graph::Graph;
use super::placement::positions;
use curves::best_curve;
pub use geometry::{Circle, Curve, Vector};
pub use labels::FONT_SIZE;
use labels::{Obstacles, text_width};

const LEAST_RADIUS: f64 = 21.0;
/// Between each end of a name and the rim.
const NAME_PADDING: f64 = 11.0;
const LEAST_COLUMN_GAP: f64 = 80.0;
/// The gap between columns is at least this much wider than the longest label.
const LABEL_PADDING: f64 = 40.0;
const ROW_GAP: f64 = 76.0;
const MARGIN: f64 = 8.0;

pub struct Scene {
    /// One for each node of the graph.
    pub circles: Vec<Circle>,
    /// One for each edge of the graph.
    pub edges: Vec<DrawnEdge>,
    pub bounds: Bounds,
}

#[derive(Clone, Default)]
pub struct DrawnEdge {
    pub curve: Curve,
    pub label_centre: Vector,
}

#[derive(Default)]
pub struct Bounds {
    pub top_left: Vector,
    pub bottom_right: Vector,
}

impl Scene {
    pub fn of(graph: &Graph) -> Self {
        let circles = circles(graph);
        let order = drawing_order(graph, &circles);
        let mut edges = vec![DrawnEdge::default(); graph.edges.len()];

        let mut ink = Vec::new();
        for (node, circle) in graph.nodes.iter().zip(&circles) {
            if node.start {
                ink.push(circle.start_arrow().polyline());
            }
        }
        for &index in &order {
            let curve = best_curve(graph, &graph.edges[index], &circles, &ink);
            ink.push(curve.polyline());
            edges[index].curve = curve;
        }

        let mut obstacles = Obstacles {
            circles: &circles,
            ink: &ink,
            labels: Vec::new(),
        };
        for &index in order.iter().rev() {
            let edge = &mut edges[index];
            edge.label_centre = obstacles.place_label(&graph.edges[index].label, &edge.curve);
        }

        let bounds = Bounds::around(&obstacles);
        Self {
            circles,
            edges,
            bounds,
        }
    }
}

fn circles(graph: &Graph) -> Vec<Circle> {
    let radius_for = |name: &str| (text_width(name) / 2.0 + NAME_PADDING).max(LEAST_RADIUS);
    let radii = graph.nodes.iter().map(|node| radius_for(&node.name));
    let label_widths = graph.edges.iter().map(|edge| text_width(&edge.label));
    let widest_circle = 2.0 * radii.clone().fold(0.0, f64::max);
    let widest_label = label_widths.fold(0.0, f64::max);
    let column_pitch = widest_circle + (widest_label + LABEL_PADDING).max(LEAST_COLUMN_GAP);
    let row_pitch = widest_circle + ROW_GAP;

    let mut circles = Vec::new();
    for (position, radius) in positions(graph).into_iter().zip(radii) {
        let centre = Vector {
            x: f64::from(position.column) * column_pitch,
            y: f64::from(position.row) * row_pitch,
        };
        circles.push(Circle { centre, radius });
    }
    circles
}

/// Short edges come first. Loops come last, since they can take whichever side is left free.
fn drawing_order(graph: &Graph, circles: &[Circle]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..graph.edges.len()).collect();
    order.sort_by_key(|&index| {
        let edge = &graph.edges[index];
        let from = circles[edge.from].centre;
        let to = circles[edge.to].centre;
        (edge.is_loop(), from.distance_to(to) as u64)
    });
    order
}

impl Bounds {
    fn around(drawn: &Obstacles) -> Self {
        let mut bounds = Self::default();
        for circle in drawn.circles {
            bounds.include(circle.centre, circle.radius, circle.radius);
        }
        for label in &drawn.labels {
            bounds.include(label.centre, label.half_width, FONT_SIZE / 2.0);
        }
        for point in drawn.ink.iter().flat_map(|line| line.points) {
            bounds.include(point, 0.0, 0.0);
        }
        bounds
    }

    fn include(&mut self, centre: Vector, half_width: f64, half_height: f64) {
        self.top_left.x = self.top_left.x.min(centre.x - half_width - MARGIN);
        self.top_left.y = self.top_left.y.min(centre.y - half_height - MARGIN);
        self.bottom_right.x = self.bottom_right.x.max(centre.x + half_width + MARGIN);
        self.bottom_right.y = self.bottom_right.y.max(centre.y + half_height + MARGIN);
    }
}
