//! Each edge takes the gentlest bend that keeps clear of other states and crosses fewest edges.

use std::f64::consts::PI;

use super::geometry::{Circle, Curve, Polyline};
use crate::diagram::graph::{Edge, Graph};

/// In degrees.
const BENDS: &[f64] = &[0.0, 18.0, -18.0, 32.0, -32.0, 46.0, -46.0, 64.0, -64.0];
/// None is straight, so that two opposite edges stay apart.
const BENDS_OF_PAIRED: &[f64] = &[16.0, 30.0, 44.0, -30.0, -44.0];
/// How far a control point stands from its end, as a share of the distance between the ends.
const CONTROL_SHARE: f64 = 0.38;

/// In eighths of a turn, clockwise from the right. The best come first: above, then below.
const LOOP_DIRECTIONS: [f64; 8] = [-2.0, 2.0, 0.0, -1.0, 1.0, -3.0, 3.0, 4.0];
/// Along the rim, from the middle of a loop to each of its ends.
const LOOP_HALF_WIDTH: f64 = 9.0;
/// The angle by which a loop's sides lean outward.
const LOOP_FLARE: f64 = 0.45;
const LOOP_CONTROL_LENGTH: f64 = 44.0;

// How far, in pixels, a curve should keep from other things.
const CLEARANCE_FROM_STATES: f64 = 16.0;
const EDGE_CLEARANCE: f64 = 9.0;
const LOOP_CLEARANCE: f64 = 22.0;
/// A line that is this much further from a curve's middle than the curve is long is ignored.
const OUT_OF_REACH: f64 = 80.0;

// What each flaw costs. Only the proportions matter.
const DEGREES_PER_UNIT_OF_COST: f64 = 14.0;
const COST_PER_LOOP_RANK: f64 = 0.4;
const COST_PER_PIXEL_NEAR_STATE: f64 = 2.0;
const COST_PER_POINT_NEAR_LINE: f64 = 1.1;
const CROSSING_COST: f64 = 3.0;

struct Candidate {
    curve: Curve,
    cost: f64,
}

/// `ink` holds the lines that are already drawn.
pub fn best_curve(graph: &Graph, edge: &Edge, circles: &[Circle], ink: &[Polyline]) -> Curve {
    let mut candidates = if edge.is_loop() {
        loops(&circles[edge.from])
    } else if graph.edge(edge.to, edge.from).is_some() {
        arcs(&circles[edge.from], &circles[edge.to], BENDS_OF_PAIRED)
    } else {
        arcs(&circles[edge.from], &circles[edge.to], BENDS)
    };
    for candidate in &mut candidates {
        let line = candidate.curve.polyline();
        candidate.cost += cost_near_states(&line, edge, circles) + cost_near_ink(&line, edge, ink);
    }
    candidates
        .iter()
        .min_by(|one, other| one.cost.total_cmp(&other.cost))
        .map_or_else(Curve::default, |best| best.curve)
}

fn arcs(from: &Circle, to: &Circle, bends: &[f64]) -> Vec<Candidate> {
    let candidate = |degrees: &f64| Candidate {
        curve: arc(from, to, degrees.to_radians()),
        cost: degrees.abs() / DEGREES_PER_UNIT_OF_COST,
    };
    bends.iter().map(candidate).collect()
}

fn arc(from: &Circle, to: &Circle, bend: f64) -> Curve {
    let straight = from.centre.angle_to(to.centre);
    let out = straight - bend;
    let back = straight + PI + bend;
    let start = from.rim_at(out);
    let end = to.rim_at(back);
    let control_length = start.distance_to(end) * CONTROL_SHARE;
    Curve {
        start,
        first_control: start.towards(out, control_length),
        second_control: end.towards(back, control_length),
        end,
    }
}

fn loops(circle: &Circle) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (rank, eighths) in LOOP_DIRECTIONS.into_iter().enumerate() {
        candidates.push(Candidate {
            curve: loop_at(circle, eighths * PI / 4.0),
            cost: rank as f64 * COST_PER_LOOP_RANK,
        });
    }
    candidates
}

fn loop_at(circle: &Circle, angle: f64) -> Curve {
    let spread = LOOP_HALF_WIDTH / circle.radius;
    let start = circle.rim_at(angle - spread);
    let end = circle.rim_at(angle + spread);
    Curve {
        start,
        first_control: start.towards(angle - LOOP_FLARE, LOOP_CONTROL_LENGTH),
        second_control: end.towards(angle + LOOP_FLARE, LOOP_CONTROL_LENGTH),
        end,
    }
}

fn cost_near_states(line: &Polyline, edge: &Edge, circles: &[Circle]) -> f64 {
    let mut cost = 0.0;
    for (node, circle) in circles.iter().enumerate() {
        if node != edge.from && node != edge.to {
            let intrusion = circle.radius + CLEARANCE_FROM_STATES - line.distance_to(circle.centre);
            cost += intrusion.max(0.0) * COST_PER_PIXEL_NEAR_STATE;
        }
    }
    cost
}

fn cost_near_ink(line: &Polyline, edge: &Edge, ink: &[Polyline]) -> f64 {
    let clearance = if edge.is_loop() {
        LOOP_CLEARANCE
    } else {
        EDGE_CLEARANCE
    };
    let [start, .., end] = line.points;
    let reach = start.distance_to(end) + OUT_OF_REACH;
    let is_in_reach = |other: &&Polyline| other.distance_to(line.middle()) < reach;

    let mut cost = 0.0;
    for other in ink.iter().filter(is_in_reach) {
        let distances = line.points.iter().map(|&point| other.distance_to(point));
        let too_near = distances.filter(|&distance| distance < clearance).count();
        let crossing = if line.crosses(other) {
            CROSSING_COST
        } else {
            0.0
        };
        cost += too_near as f64 * COST_PER_POINT_NEAR_LINE + crossing;
    }
    cost
}
