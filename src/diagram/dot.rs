//! A state diagram for Graphviz to lay out.

use super::graph::Graph;
use crate::markup::dot as quoted;

pub fn dot(graph: &Graph) -> String {
    let mut text = String::from("digraph automaton {\n  rankdir=LR;\n");
    for (index, node) in graph.nodes.iter().enumerate() {
        text += &format!(
            "  s{index} [label={}, shape={}];\n",
            quoted(&node.name),
            if node.accepting {
                "doublecircle"
            } else {
                "circle"
            }
        );
        if node.start {
            text += &format!(
                "  start{index} [label=\"\", shape=none, width=0, height=0];\n  start{index} -> s{index};\n"
            );
        }
    }
    for edge in &graph.edges {
        text += &format!(
            "  s{} -> s{} [label={}];\n",
            edge.from,
            edge.to,
            quoted(&edge.label)
        );
    }
    text + "}\n"
}
