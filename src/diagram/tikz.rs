//! A state diagram as a TikZ picture, with the same geometry as the SVG. It needs no TikZ library.

use super::graph::Graph;
use super::scene::{Curve, Scene, Vector};
use crate::markup::latex;

/// Points to a pixel: a state comes out about a centimetre across.
const SCALE: f64 = 0.62;

pub fn tikz(graph: &Graph) -> String {
    let scene = Scene::of(graph);
    let mut picture = format!(
        "\\begin{{tikzpicture}}[x={SCALE}pt, y={SCALE}pt, >=stealth, semithick, \
         every node/.style={{inner sep=0pt, font=\\small}}]\n"
    );

    for (node, circle) in graph.nodes.iter().zip(&scene.circles) {
        let centre = coordinate(circle.centre);
        let radius = circle.radius;
        let name = latex(&node.name);
        picture += &format!("  \\draw {centre} circle [radius={radius:.1}] node {{{name}}};\n");
        if node.accepting {
            let radius = circle.inner_ring().radius;
            picture += &format!("  \\draw {centre} circle [radius={radius:.1}];\n");
        }
        if node.start {
            picture += &arrow(&circle.start_arrow());
        }
    }

    for (edge, drawn) in graph.edges.iter().zip(&scene.edges) {
        let place = coordinate(drawn.label_centre);
        picture += &arrow(&drawn.curve);
        picture += &format!("  \\node at {place} {{{}}};\n", latex(&edge.label));
    }
    picture + "\\end{tikzpicture}\n"
}

fn arrow(curve: &Curve) -> String {
    let [start, first, second, end] = curve.points().map(coordinate);
    format!("  \\draw[->] {start} .. controls {first} and {second} .. {end};\n")
}

fn coordinate(point: Vector) -> String {
    // TikZ's y points up. Negating would print a zero as -0.0.
    format!("({:.1},{:.1})", point.x, 0.0 - point.y)
}
