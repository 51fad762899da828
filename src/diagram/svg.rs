//! A state diagram as a self-contained SVG image.

use super::graph::Graph;
use super::scene::{Curve, FONT_SIZE, Scene};
use crate::markup::xml;

/// Larger pictures cannot be read, and take long to lay out. DOT has no such limit.
pub const MAX_EDGES: usize = 400;

pub fn svg(graph: &Graph) -> String {
    let scene = Scene::of(graph);
    let (width, height) = (scene.high.0 - scene.low.0, scene.high.1 - scene.low.1);
    let frame = format!(
        "x=\"{:.0}\" y=\"{:.0}\" width=\"{width:.0}\" height=\"{height:.0}\"",
        scene.low.0, scene.low.1
    );
    let mut shapes = String::new();
    let mut texts = String::new();
    let mut write = |(x, y): (f64, f64), text: &str| {
        texts += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\">{}</text>\n",
            y + FONT_SIZE * 0.33,
            xml(text)
        )
    };
    for (index, node) in graph.nodes.iter().enumerate() {
        let (x, y) = scene.centres[index];
        for inset in [0.0, 4.0].into_iter().take(1 + usize::from(node.accepting)) {
            shapes += &format!(
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{:.1}\"/>\n",
                scene.radii[index] - inset
            );
        }
        if node.start {
            shapes += &arrow(&scene.start_arrow(index));
        }
        write((x, y), &node.name);
    }
    for (edge, curve) in graph.edges.iter().zip(&scene.curves) {
        shapes += &arrow(curve);
        write(curve.label, &edge.label);
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"State diagram\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"{:.0} {:.0} {width:.0} {height:.0}\">\n\
         <rect {frame} fill=\"white\"/>\n<g fill=\"none\" stroke=\"black\" stroke-width=\"1.3\">\n{shapes}</g>\n\
         <g font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT_SIZE}\" text-anchor=\"middle\">\n{texts}</g>\n</svg>\n",
        scene.low.0, scene.low.1
    )
}

/// The head is drawn, not a marker, because marker ids would clash between pictures on one page.
fn arrow(curve: &Curve) -> String {
    let [start, first, second, end] = curve.points;
    let back = (second.1 - end.1).atan2(second.0 - end.0);
    let barb = |turn: f64| {
        (
            end.0 + 10.0 * (back + turn).cos(),
            end.1 + 10.0 * (back + turn).sin(),
        )
    };
    let point = |(x, y): (f64, f64)| format!("{x:.1},{y:.1}");
    let line = format!(
        "<path d=\"M{} C{} {} {}\"/>",
        point(start),
        point(first),
        point(second),
        point(end)
    );
    format!(
        "{line}<path d=\"M{} L{} {}Z\" fill=\"black\" stroke=\"none\"/>\n",
        point(end),
        point(barb(0.36)),
        point(barb(-0.36))
    )
}
