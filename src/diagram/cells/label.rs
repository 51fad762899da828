//! Finds the place on a line for its label: the middle of a straight stretch, at best a level one.

use super::canvas::{Canvas, Use};
use super::geometry::{Heading, Point, Step};

/// For each cell by which the stretch is longer on one side of the label than on the other.
const LOPSIDED_COST: i32 = 2;
/// The middle of the whole line counts for less: a cost of 1 for this many half cells from it.
const HALF_CELLS_PER_UNIT_OF_COST: i32 = 4;
/// Cells of straight line that a label should have on each side.
const WANTED_MARGIN: i32 = 2;
const MISSING_MARGIN_COST: i32 = 4;
const UPRIGHT_COST: i32 = 5;
/// For each cell with ink just above or below. Another label there would read as one with this.
const TOUCHING_COST: i32 = 4;

struct Candidate {
    place: Point,
    cost: i32,
}

/// Where the label's first character goes. The line must not be painted yet.
pub fn label_place(canvas: &Canvas, steps: &[Step], width: i32) -> Option<Point> {
    let line = Line {
        canvas,
        steps,
        label_width: width,
    };
    let candidates = (1..steps.len()).filter_map(|first| line.label_from(first));
    let best = candidates.min_by_key(|candidate| candidate.cost)?;
    Some(best.place)
}

struct Line<'a> {
    canvas: &'a Canvas,
    steps: &'a [Step],
    label_width: i32,
}

impl Line<'_> {
    /// The label that covers this step, and on a level stretch the following ones.
    fn label_from(&self, first: usize) -> Option<Candidate> {
        let Step { point, heading } = self.steps[first];
        let last = if heading.is_level() {
            first + self.label_width as usize - 1
        } else {
            first
        };
        let fits = (first..=last).all(|index| self.is_plain(index))
            && self.is_uncrossed(first - 1)
            && self.is_uncrossed(last + 1);
        if !fits {
            return None;
        }

        let mut cost = self.off_centre_cost(first, last);
        let left = if heading.is_level() {
            point.x.min(self.steps[last].point.x)
        } else {
            cost += UPRIGHT_COST;
            self.left_across_upright(point)?
        };
        let place = Point::new(left, point.y);
        cost += self.touching_cost(place);
        Some(Candidate { place, cost })
    }

    /// Whether the line runs straight on through a free cell.
    fn is_plain(&self, index: usize) -> bool {
        let Some(next) = self.steps.get(index + 1) else {
            return false;
        };
        let step = self.steps[index];
        step.heading == next.heading && self.canvas.is_free(step.point)
    }

    fn is_uncrossed(&self, index: usize) -> bool {
        let point = self.steps[index].point;
        matches!(self.canvas.use_of(point), Use::Free | Use::Rim)
    }

    fn off_centre_cost(&self, first: usize, last: usize) -> i32 {
        let is_plain = |&index: &usize| self.is_plain(index);
        let before = (0..first).rev().take_while(is_plain).count() as i32;
        let after = (last + 1..self.steps.len()).take_while(is_plain).count() as i32;
        let missing_margin = (WANTED_MARGIN - before.min(after)).max(0);
        let half_cells_off_middle = (first + last + 1).abs_diff(self.steps.len()) as i32;
        LOPSIDED_COST * (before - after).abs()
            + half_cells_off_middle / HALF_CELLS_PER_UNIT_OF_COST
            + MISSING_MARGIN_COST * missing_margin
    }

    /// A label across an upright line is centred on it if it can be, or else begins or ends on it.
    fn left_across_upright(&self, on_line: Point) -> Option<i32> {
        let Point { x, y } = on_line;
        let width = self.label_width;
        let is_clear = |column| column == x || self.stays_blank(Point::new(column, y));
        let is_free = |column| self.canvas.is_free(Point::new(column, y));
        let has_room = |&left: &i32| {
            (left - 1..=left + width).all(is_clear) && (left..left + width).all(is_free)
        };
        let lefts = [x - (width - 1) / 2, x, x - width + 1];
        lefts.into_iter().find(has_room)
    }

    fn stays_blank(&self, point: Point) -> bool {
        self.canvas.contains(point)
            && matches!(self.canvas.use_of(point), Use::Free | Use::Taken)
            && !self.canvas.is_inked(point)
            && self.steps.iter().all(|step| step.point != point)
    }

    fn touching_cost(&self, place: Point) -> i32 {
        let touches_ink = |point: &Point| {
            self.canvas.is_inked(point.next(Heading::Up))
                || self.canvas.is_inked(point.next(Heading::Down))
        };
        let cells = (0..self.label_width).map(|offset| place.moved(Heading::Right, offset));
        TOUCHING_COST * cells.filter(touches_ink).count() as i32
    }
}
