//! Points, circles and curves in a plane whose y points down. Angles are in radians.

use std::f64::consts::PI;

/// A curve is judged as this many straight pieces.
const PIECES: usize = 16;
/// Between the two rings of an accepting state.
const RING_GAP: f64 = 4.0;
/// Keeps a segment of no length from being divided by.
const LEAST_SQUARED_LENGTH: f64 = 1e-9;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Vector {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy)]
pub struct Segment {
    pub start: Vector,
    pub end: Vector,
}

#[derive(Clone, Copy)]
pub struct Circle {
    pub centre: Vector,
    pub radius: f64,
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Default)]
pub struct Curve {
    pub start: Vector,
    pub first_control: Vector,
    pub second_control: Vector,
    pub end: Vector,
}

/// Points along a curve, both ends included.
#[derive(PartialEq)]
pub struct Polyline {
    pub points: [Vector; PIECES + 1],
}

impl Vector {
    pub fn towards(self, angle: f64, length: f64) -> Self {
        Self {
            x: self.x + length * angle.cos(),
            y: self.y + length * angle.sin(),
        }
    }

    pub fn angle_to(self, other: Self) -> f64 {
        (other.y - self.y).atan2(other.x - self.x)
    }

    pub fn distance_to(self, other: Self) -> f64 {
        ((self.x - other.x).powi(2) + (self.y - other.y).powi(2)).sqrt()
    }
}

impl Segment {
    pub fn middle(self) -> Vector {
        Vector {
            x: (self.start.x + self.end.x) / 2.0,
            y: (self.start.y + self.end.y) / 2.0,
        }
    }

    pub fn length(self) -> f64 {
        self.start.distance_to(self.end)
    }

    pub fn distance_to(self, point: Vector) -> f64 {
        let Self { start, end } = self;
        let dx = end.x - start.x;
        let dy = end.y - start.y;
        let projection = (point.x - start.x) * dx + (point.y - start.y) * dy;
        let squared_length = self.length().powi(2).max(LEAST_SQUARED_LENGTH);
        let along = (projection / squared_length).clamp(0.0, 1.0);
        point.distance_to(Vector {
            x: start.x + along * dx,
            y: start.y + along * dy,
        })
    }

    fn crosses(self, other: Self) -> bool {
        self.separates_ends_of(other) && other.separates_ends_of(self)
    }

    fn separates_ends_of(self, other: Self) -> bool {
        let Self { start, end } = self;
        let is_on_right = |point: Vector| {
            (end.x - start.x) * (point.y - start.y) > (end.y - start.y) * (point.x - start.x)
        };
        is_on_right(other.start) != is_on_right(other.end)
    }
}

impl Circle {
    pub fn rim_at(&self, angle: f64) -> Vector {
        self.centre.towards(angle, self.radius)
    }

    pub fn inner_ring(&self) -> Self {
        Self {
            radius: self.radius - RING_GAP,
            ..*self
        }
    }

    /// A straight line from the left.
    pub fn start_arrow(&self) -> Curve {
        let left_of_rim = |gap: f64| self.centre.towards(PI, self.radius + gap);
        Curve {
            start: left_of_rim(32.0),
            first_control: left_of_rim(21.0),
            second_control: left_of_rim(10.0),
            end: left_of_rim(0.0),
        }
    }
}

impl Curve {
    pub fn points(&self) -> [Vector; 4] {
        [
            self.start,
            self.first_control,
            self.second_control,
            self.end,
        ]
    }

    /// `along` runs from 0 at the start to 1 at the end.
    pub fn at(&self, along: f64) -> Vector {
        let remaining = 1.0 - along;
        let weights = [
            remaining.powi(3),
            3.0 * along * remaining.powi(2),
            3.0 * along * along * remaining,
            along.powi(3),
        ];
        let mut sum = Vector::default();
        for (point, weight) in self.points().into_iter().zip(weights) {
            sum.x += point.x * weight;
            sum.y += point.y * weight;
        }
        sum
    }

    pub fn chord(&self) -> Segment {
        Segment {
            start: self.start,
            end: self.end,
        }
    }

    pub fn polyline(&self) -> Polyline {
        Polyline {
            points: std::array::from_fn(|index| self.at(index as f64 / PIECES as f64)),
        }
    }
}

impl Polyline {
    pub fn middle(&self) -> Vector {
        self.points[PIECES / 2]
    }

    pub fn distance_to(&self, point: Vector) -> f64 {
        self.segments()
            .map(|segment| segment.distance_to(point))
            .fold(f64::MAX, f64::min)
    }

    pub fn crosses(&self, other: &Self) -> bool {
        self.segments()
            .any(|own| other.segments().any(|theirs| own.crosses(theirs)))
    }

    fn segments(&self) -> impl Iterator<Item = Segment> {
        self.points.windows(2).map(|ends| Segment {
            start: ends[0],
            end: ends[1],
        })
    }
}
