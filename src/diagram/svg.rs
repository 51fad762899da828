//! A state diagram as a self-contained SVG image.

use super::graph::Graph;
use super::scene::{Circle, Curve, FONT_SIZE, Scene, Vector};
use crate::markup::xml;

/// Larger pictures cannot be read, and take long to lay out. DOT has no such limit.
pub const MAX_EDGES: usize = 400;

/// SVG places text by its baseline, which lies this far below the middle of the letters.
const BASELINE_DROP: f64 = FONT_SIZE * 0.33;
const BARB_LENGTH: f64 = 10.0;
/// From the shaft, in radians.
const BARB_ANGLE: f64 = 0.36;

pub fn svg(graph: &Graph) -> String {
    let scene = Scene::of(graph);
    let mut shapes = String::new();
    let mut texts = String::new();
    for (node, outline) in graph.nodes.iter().zip(&scene.circles) {
        shapes += &circle(outline);
        if node.accepting {
            shapes += &circle(&outline.inner_ring());
        }
        if node.start {
            shapes += &arrow(&outline.start_arrow());
        }
        texts += &text(outline.centre, &node.name);
    }
    for (edge, drawn) in graph.edges.iter().zip(&scene.edges) {
        shapes += &arrow(&drawn.curve);
        texts += &text(drawn.label_centre, &edge.label);
    }

    let Vector { x: left, y: top } = scene.bounds.top_left;
    let width = scene.bounds.bottom_right.x - left;
    let height = scene.bounds.bottom_right.y - top;
    let size = format!("width=\"{width:.0}\" height=\"{height:.0}\"");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"State diagram\" \
         {size} viewBox=\"{left:.0} {top:.0} {width:.0} {height:.0}\">\n\
         <rect x=\"{left:.0}\" y=\"{top:.0}\" {size} fill=\"white\"/>\n\
         <g fill=\"none\" stroke=\"black\" stroke-width=\"1.3\">\n{shapes}</g>\n\
         <g font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT_SIZE}\" \
         text-anchor=\"middle\">\n{texts}</g>\n\
         </svg>\n"
    )
}

fn circle(circle: &Circle) -> String {
    let Vector { x, y } = circle.centre;
    let radius = circle.radius;
    format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>\n")
}

fn text(centre: Vector, text: &str) -> String {
    let x = centre.x;
    let y = centre.y + BASELINE_DROP;
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", xml(text))
}

/// The head is drawn, not a marker, because marker ids would clash between pictures on one page.
fn arrow(curve: &Curve) -> String {
    let [start, first, second, end] = curve.points().map(coordinate);
    let back = curve.end.angle_to(curve.second_control);
    let barb = |turn: f64| coordinate(curve.end.towards(back + turn, BARB_LENGTH));
    format!(
        "<path d=\"M{start} C{first} {second} {end}\"/>\
         <path d=\"M{end} L{} {}Z\" fill=\"black\" stroke=\"none\"/>\n",
        barb(BARB_ANGLE),
        barb(-BARB_ANGLE)
    )
}

fn coordinate(point: Vector) -> String {
    format!("{:.1},{:.1}", point.x, point.y)
}
