//! Puts each label beside its curve, where it is furthest from being read with something else.

use std::f64::consts::FRAC_PI_2;

use unicode_width::UnicodeWidthStr;

use super::geometry::{Circle, Curve, Polyline, Segment, Vector};

pub const FONT_SIZE: f64 = 15.0;
/// An estimate, since the font is the viewer's.
const CHARACTER_WIDTH: f64 = 9.0;

/// The points of a curve beside which a label may stand.
const PLACES_ALONG: [f64; 4] = [0.5, 0.35, 0.65, 0.22];
/// A step along a curve that is short enough to give its direction.
const TANGENT_STEP: f64 = 0.01;

// In pixels.
const GAP_TO_OWN_CURVE: f64 = 5.0;
const HALF_LETTER_HEIGHT: f64 = 6.5;
/// Distances are measured from a level line through the label, this much shorter at each end.
const SPINE_INSET: f64 = 4.0;
const CLEARANCE_FROM_LINES: f64 = 18.0;
const CLEARANCE_FROM_STATES: f64 = 10.0;
const CLEARANCE_BESIDE_LABELS: f64 = 8.0;
const CLEARANCE_ABOVE_LABELS: f64 = 4.0;

// What each flaw costs, where a pixel too near another line costs 1.
const COST_PER_PIXEL_NEAR_STATE: f64 = 2.0;
const OVERLAP_COST: f64 = 30.0;
const OFF_MIDDLE_COST: f64 = 10.0;
const INSIDE_BEND_COST: f64 = 4.0;
const BELOW_CURVE_COST: f64 = 0.5;

#[derive(Clone, Copy)]
pub struct LabelBox {
    pub centre: Vector,
    pub half_width: f64,
}

/// What a label should keep away from.
pub struct Obstacles<'a> {
    pub circles: &'a [Circle],
    pub ink: &'a [Polyline],
    pub labels: Vec<LabelBox>,
}

pub fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

impl Obstacles<'_> {
    /// Gives the label's centre, and counts the label as an obstacle from then on.
    pub fn place_label(&mut self, text: &str, curve: &Curve) -> Vector {
        let half_width = text_width(text) / 2.0;
        let own_line = curve.polyline();
        let mut best = LabelBox {
            centre: Vector::default(),
            half_width,
        };
        let mut least_cost = f64::INFINITY;
        for along in PLACES_ALONG {
            for turn in [-FRAC_PI_2, FRAC_PI_2] {
                let label = LabelBox::beside(curve, along, turn, half_width);
                let cost = self.crowding(&label, &own_line) + awkwardness(&label, curve, along);
                if cost < least_cost {
                    least_cost = cost;
                    best = label;
                }
            }
        }
        self.labels.push(best);
        best.centre
    }

    fn crowding(&self, label: &LabelBox, own_line: &Polyline) -> f64 {
        let spine = label.spine();
        let mut near_lines = 0.0;
        for line in self.ink.iter().filter(|&line| line != own_line) {
            let distances = line.points.iter().map(|&point| spine.distance_to(point));
            near_lines += (CLEARANCE_FROM_LINES - distances.fold(f64::MAX, f64::min)).max(0.0);
        }

        let mut near_states = 0.0;
        for circle in self.circles {
            let wanted = circle.radius + CLEARANCE_FROM_STATES;
            near_states += (wanted - spine.distance_to(circle.centre)).max(0.0);
        }

        let overlapped = self.labels.iter().filter(|other| label.overlaps(other));
        near_lines
            + COST_PER_PIXEL_NEAR_STATE * near_states
            + OVERLAP_COST * overlapped.count() as f64
    }
}

/// A label reads best above the middle of its curve, on the outside of the bend.
fn awkwardness(label: &LabelBox, curve: &Curve, along: f64) -> f64 {
    let on_curve = curve.at(along);
    let chord_middle = curve.chord().middle();
    let mut cost = (along - 0.5).abs() * OFF_MIDDLE_COST;
    if label.centre.distance_to(chord_middle) < on_curve.distance_to(chord_middle) {
        cost += INSIDE_BEND_COST;
    }
    if label.centre.y > on_curve.y {
        cost += BELOW_CURVE_COST;
    }
    cost
}

impl LabelBox {
    /// `turn` is the angle from the curve's direction to the label.
    fn beside(curve: &Curve, along: f64, turn: f64, half_width: f64) -> Self {
        let on_curve = curve.at(along);
        let normal = on_curve.angle_to(curve.at(along + TANGENT_STEP)) + turn;
        // Text is wider than high, so it stands further from a steep curve.
        let distance = GAP_TO_OWN_CURVE
            + half_width * normal.cos().abs()
            + HALF_LETTER_HEIGHT * normal.sin().abs();
        Self {
            centre: on_curve.towards(normal, distance),
            half_width,
        }
    }

    fn spine(&self) -> Segment {
        let Vector { x, y } = self.centre;
        let left = x - self.half_width + SPINE_INSET;
        let right = x + self.half_width - SPINE_INSET;
        Segment {
            start: Vector { x: left, y },
            end: Vector { x: right, y },
        }
    }

    fn overlaps(&self, other: &Self) -> bool {
        let across = (other.centre.x - self.centre.x).abs();
        let down = (other.centre.y - self.centre.y).abs();
        across < self.half_width + other.half_width + CLEARANCE_BESIDE_LABELS
            && down < FONT_SIZE + CLEARANCE_ABOVE_LABELS
    }
}
