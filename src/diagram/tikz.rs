//! A state diagram as a TikZ picture, with the same geometry as the SVG. It needs no TikZ library.

use super::graph::Graph;
use super::scene::{Curve, Scene};
use crate::markup::latex;

/// Points to a pixel: a state comes out about a centimetre across.
const SCALE: f64 = 0.62;

pub fn tikz(graph: &Graph) -> String {
    let scene = Scene::of(graph);
    let point = |(x, y): (f64, f64)| format!("({x:.1},{:.1})", 0.0 - y);
    let arrow = |curve: &Curve| {
        let [start, first, second, end] = curve.points.map(point);
        format!("  \\draw[->] {start} .. controls {first} and {second} .. {end};\n")
    };
    let mut picture = format!(
        "\\begin{{tikzpicture}}[x={SCALE}pt, y={SCALE}pt, >=stealth, semithick, every node/.style={{inner sep=0pt, font=\\small}}]\n"
    );
    for (index, node) in graph.nodes.iter().enumerate() {
        let centre = point(scene.centres[index]);
        picture += &format!(
            "  \\draw {centre} circle [radius={:.1}] node {{{}}};\n",
            scene.radii[index],
            latex(&node.name)
        );
        if node.accepting {
            picture += &format!(
                "  \\draw {centre} circle [radius={:.1}];\n",
                scene.radii[index] - 4.0
            );
        }
        if node.start {
            picture += &arrow(&scene.start_arrow(index));
        }
    }
    for (edge, curve) in graph.edges.iter().zip(&scene.curves) {
        picture += &format!(
            "{}  \\node at {} {{{}}};\n",
            arrow(curve),
            point(curve.label),
            latex(&edge.label)
        );
    }
    picture + "\\end{tikzpicture}\n"
}
