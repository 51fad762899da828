//! Paints a layout: first the boxes and loops, and then the other edges one after another.

use super::canvas::{Canvas, Part, Use, text_width};
use super::geometry::{Heading, Point};
use super::layout::{LOOP_PADDING, Layout};
use super::routing::{Request, Router};
use crate::diagram::graph::Edge;
use crate::diagram::placement::Chord;

const MOST_ORDERS_TRIED: usize = 3;

pub struct Painted {
    pub canvas: Canvas,
    /// Of all the routed lines.
    pub cost: i32,
}

/// An edge found no way.
struct Stuck {
    place_in_order: usize,
}

/// An edge that finds no way is routed first the next time.
pub fn paint(layout: &Layout, router: &mut Router) -> Option<Painted> {
    let mut order = routing_order(layout);
    for _ in 0..MOST_ORDERS_TRIED {
        match paint_in_order(layout, &order, router) {
            Ok(painted) => return Some(painted),
            Err(stuck) => order[..=stuck.place_in_order].rotate_right(1),
        }
    }
    None
}

/// Edges that can run straight go first, so that no other takes their way; then the short ones.
fn routing_order(layout: &Layout) -> Vec<usize> {
    let edges = &layout.graph.edges;
    let positions = &layout.placement.positions;
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.retain(|&index| !edges[index].is_loop());
    order.sort_by_key(|&index| {
        let from = positions[edges[index].from];
        let to = positions[edges[index].to];
        let chord = Chord { from, to };
        let must_bend =
            chord.is_slanted() || positions.iter().any(|&other| chord.passes_through(other));
        let changes_row = from.row != to.row;
        (must_bend, from.steps_to(to), changes_row)
    });
    order
}

fn paint_in_order(layout: &Layout, order: &[usize], router: &mut Router) -> Result<Painted, Stuck> {
    let mut canvas = boxes_and_loops(layout);
    let mut cost = 0;
    for (place_in_order, &index) in order.iter().enumerate() {
        let edge = &layout.graph.edges[index];
        let request = Request {
            edge: index,
            from: layout.frames[edge.from],
            to: layout.frames[edge.to],
            label: &edge.label,
            paired: layout.graph.edge(edge.to, edge.from).is_some(),
        };
        let drawn = router.draw(&mut canvas, &request);
        cost += drawn.ok_or(Stuck { place_in_order })?;
    }
    Ok(Painted { canvas, cost })
}

fn boxes_and_loops(layout: &Layout) -> Canvas {
    let mut canvas = Canvas::new(layout.width, layout.height);
    for (index, node) in layout.graph.nodes.iter().enumerate() {
        canvas.paint_state(layout.frames[index], index, node);
        if node.start {
            canvas.paint_start_arrow(layout.frames[index]);
        }
    }
    for (index, edge) in layout.graph.edges.iter().enumerate() {
        if edge.is_loop() {
            paint_loop(&mut canvas, layout, index, edge);
        }
    }
    canvas
}

fn paint_loop(canvas: &mut Canvas, layout: &Layout, index: usize, edge: &Edge) {
    let frame = layout.frames[edge.from];
    let outward = layout.loop_sides[edge.from].unwrap_or(Heading::Up);
    let label_width = text_width(&edge.label);

    // A loop is centred, unless it must leave room for a straight edge on the same side.
    let mut left = frame.left + 1;
    let mut right = left + label_width + 1;
    if !faces_neighbour(layout, edge.from, outward) {
        let spare = frame.width - label_width - LOOP_PADDING;
        left += spare / 2;
        right += spare / 2;
        if spare % 2 == 1 && label_width == 1 {
            right += 1;
        }
    }

    let border_row = match outward {
        Heading::Up => frame.top,
        _ => frame.bottom(),
    };
    let near = Point::new(left, border_row).step(outward);
    let far = near.point.step(outward);
    let mut steps = vec![near, far];
    for x in left..right {
        steps.push(Point::new(x, far.point.y).step(Heading::Right));
    }
    steps.push(Point::new(right, far.point.y).step(outward.opposite()));
    canvas.paint_line(&steps, index);
    let label_place = far.point.next(Heading::Right);
    canvas.write(label_place, &edge.label, Part::Label(index));

    // No other line may cross a loop, or end inside it.
    for x in left..=right {
        canvas.reserve(Point::new(x, near.point.y), Use::Taken);
        canvas.reserve(Point::new(x, far.point.y), Use::Taken);
    }
}

/// Whether an edge joins the node to the one straight above or below it.
fn faces_neighbour(layout: &Layout, node: usize, side: Heading) -> bool {
    let mut faced = layout.position(node);
    match side {
        Heading::Up => faced.row -= 1,
        _ => faced.row += 1,
    }
    layout.far_ends(node).any(|position| position == faced)
}
