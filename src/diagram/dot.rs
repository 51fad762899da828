//! A state diagram for Graphviz to lay out.

use super::graph::{Edge, Graph};
use crate::markup;

pub fn dot(graph: &Graph) -> String {
    let mut text = String::from("digraph automaton {\n  rankdir=LR;\n");
    for (index, node) in graph.nodes.iter().enumerate() {
        let label = markup::dot(&node.name);
        let shape = if node.accepting {
            "doublecircle"
        } else {
            "circle"
        };
        text += &format!("  s{index} [label={label}, shape={shape}];\n");
        if node.start {
            // Every edge needs two nodes, so the start arrow comes from an invisible one.
            text += &format!("  start{index} [label=\"\", shape=none, width=0, height=0];\n");
            text += &format!("  start{index} -> s{index};\n");
        }
    }
    for Edge { from, to, label } in &graph.edges {
        text += &format!("  s{from} -> s{to} [label={}];\n", markup::dot(label));
    }
    text + "}\n"
}
