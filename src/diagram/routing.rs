//! Finds one edge's line between two boxes by A*, and a place on it for its label.
//!
//! A line may cross another at a right angle but never shares a stretch or a corner with it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, Frame, Heading, Part, Point, Use};

const BEND: i32 = 10;
const CROSSING: i32 = 26;
const LEVEL_STEP: i32 = 2;
/// Cells are twice as high as wide.
const UPRIGHT_STEP: i32 = 4;

pub struct Request<'a> {
    pub edge: usize,
    pub from: Frame,
    pub to: Frame,
    pub label: &'a str,
    /// The opposite edge exists, so this one keeps to its own side.
    pub paired: bool,
}

/// Kept between searches, so that each costs only what it visits.
#[derive(Default)]
pub struct Router {
    visits: Vec<Visit>,
    search: u32,
}

#[derive(Clone, Copy, Default)]
struct Visit {
    search: u32,
    cost: i32,
    before: u32,
}

type Steps = Vec<(Point, Heading)>;

impl Router {
    /// Paints the edge and gives its cost, or leaves the canvas alone if there is no way.
    pub fn draw(&mut self, canvas: &mut Canvas, request: &Request) -> Option<i32> {
        let width = request.label.width() as i32;
        // If the best line has no room for the label, ask for one with a level stretch that long.
        let (steps, cost, at) = [0, width].into_iter().find_map(|stretch| {
            let (steps, cost) = self.search(canvas, request, stretch)?;
            let is_simple = (1..steps.len())
                .all(|index| steps[..index].iter().all(|step| step.0 != steps[index].0));
            let at = label_place(canvas, &steps, width).filter(|_| is_simple)?;
            Some((steps, cost, at))
        })?;
        canvas.paint_line(&steps, request.edge);
        canvas.write(at, request.label, Part::Label(request.edge));
        for beside in [(at.0 - 1, at.1), (at.0 + width, at.1)] {
            canvas.reserve(beside, Use::Taken);
        }
        Some(cost)
    }

    fn search(&mut self, canvas: &Canvas, request: &Request, stretch: i32) -> Option<(Steps, i32)> {
        const NO_STATE: u32 = u32::MAX;
        self.search += 1;
        self.visits.resize(
            self.visits
                .len()
                .max((canvas.width * canvas.height * 8) as usize),
            Visit::default(),
        );
        let encode = |(x, y): Point, heading: Heading, has_stretch: bool| {
            ((y * canvas.width + x) * 8 + heading as i32 * 2 + i32::from(has_stretch)) as u32
        };
        let decode = |state: u32| {
            (
                (
                    (state as i32 / 8) % canvas.width,
                    (state as i32 / 8) / canvas.width,
                ),
                Heading::ALL[state as usize / 2 % 4],
                state % 2 == 1,
            )
        };
        let to = request.to;
        let estimate = |(x, y): Point| {
            let (dx, dy) = (
                (to.left - 1 - x).max(x - to.right() - 1).max(0),
                (to.top - 1 - y).max(y - to.bottom() - 1).max(0),
            );
            dx * LEVEL_STEP + dy * UPRIGHT_STEP + if dx > 0 && dy > 0 { BEND } else { 0 }
        };
        let mut queue = BinaryHeap::new();
        let mut offer =
            |queue: &mut BinaryHeap<_>, point: Point, state: u32, cost: i32, before: u32| {
                let visit = &mut self.visits[state as usize];
                if visit.search != self.search || cost < visit.cost {
                    *visit = Visit {
                        search: self.search,
                        cost,
                        before,
                    };
                    queue.push(Reverse((cost + estimate(point), -cost, state)));
                }
            };
        for (point, heading) in
            ports(request.from).filter(|&(point, _)| canvas.use_of(point) == Use::Rim)
        {
            offer(
                &mut queue,
                point,
                encode(point, heading, stretch == 0),
                port_cost(canvas, request, request.from, point, heading),
                NO_STATE,
            );
        }
        let entries: Vec<(Point, Heading)> = ports(to)
            .map(|(point, outward)| (point, outward.opposite()))
            .collect();
        let (end, cost) = loop {
            let Reverse((_, negated, state)) = queue.pop()?;
            let ((point, heading, has_stretch), cost) = (decode(state), -negated);
            let here = canvas.use_of(point);
            if here == Use::Rim && entries.contains(&(point, heading)) {
                break (state, cost);
            }
            for next in Heading::ALL.into_iter().filter(|&next| {
                next == heading || (here == Use::Free && next != heading.opposite())
            }) {
                let target = next.from(point);
                let step = if next.is_level() {
                    LEVEL_STEP
                } else {
                    UPRIGHT_STEP
                } + if next == heading { 0 } else { BEND };
                let extra = match canvas.use_of(target) {
                    Use::Free => crowding(canvas, target, next),
                    Use::Level if !next.is_level() => CROSSING,
                    Use::Upright if next.is_level() => CROSSING,
                    Use::Rim if has_stretch && entries.contains(&(target, next)) => {
                        port_cost(canvas, request, to, target, next)
                    }
                    _ => continue,
                };
                offer(
                    &mut queue,
                    target,
                    encode(target, next, has_stretch),
                    cost + step + extra,
                    state,
                );
                let run = || {
                    std::iter::successors(Some(target), |&cell| Some(next.from(cell)))
                        .take(stretch as usize + 1)
                };
                if let Some(last) = run().last().filter(|_| {
                    !has_stretch
                        && next.is_level()
                        && run().all(|cell| canvas.use_of(cell) == Use::Free)
                }) {
                    offer(
                        &mut queue,
                        last,
                        encode(last, next, true),
                        cost + step + stretch * LEVEL_STEP,
                        state,
                    );
                }
            }
        };
        let mut steps = Steps::new();
        for state in std::iter::successors(Some(end), |&state| {
            Some(self.visits[state as usize].before).filter(|&before| before != NO_STATE)
        }) {
            let (point, heading, _) = decode(state);
            // A stretch was taken in one leap; fill in its cells.
            while let Some(skipped) = steps
                .last()
                .map(|&(later, going)| (going.opposite().from(later), going))
                .filter(|skipped| skipped.0 != point)
            {
                steps.push(skipped);
            }
            steps.push((point, heading));
        }
        steps.reverse();
        Some((steps, cost))
    }
}

/// The cells round a box where a line may begin or end, each with its outward heading.
fn ports(frame: Frame) -> impl Iterator<Item = (Point, Heading)> {
    let sides = (frame.top..=frame.bottom()).flat_map(move |y| {
        [
            ((frame.right() + 1, y), Heading::Right),
            ((frame.left - 1, y), Heading::Left),
        ]
    });
    sides.chain((frame.left + 1..frame.right()).flat_map(move |x| {
        [
            ((x, frame.bottom() + 1), Heading::Down),
            ((x, frame.top - 1), Heading::Up),
        ]
    }))
}

/// Lines prefer the middle of a side; opposite edges between neighbours keep left and right of it.
fn port_cost(
    canvas: &Canvas,
    request: &Request,
    frame: Frame,
    (x, y): Point,
    travel: Heading,
) -> i32 {
    let (from, to) = (request.from, request.to);
    let off_centre = if travel.is_level() {
        let wanted = if request.paired && from.top == to.top {
            if travel == Heading::Right {
                frame.top
            } else {
                frame.bottom()
            }
        } else {
            frame.top + 1
        };
        15 * (y - wanted).abs()
    } else if request.paired && from.left == to.left {
        2 * (x - if travel == Heading::Down {
            frame.right() - 1
        } else {
            frame.left + 1
        })
        .abs()
    } else {
        (2 * x - frame.left - frame.right()).abs() / 2 * 3
    };
    off_centre + if travel.is_level() { 1 } else { 3 } * crowding(canvas, (x, y), travel)
}

/// Lines that run side by side without a gap are hard to follow.
fn crowding(canvas: &Canvas, (x, y): Point, heading: Heading) -> i32 {
    let (sides, cost) = if heading.is_level() {
        ([(x, y - 1), (x, y + 1)], 1)
    } else {
        ([(x - 1, y), (x + 1, y)], 5)
    };
    sides
        .into_iter()
        .filter(|&side| canvas.is_inked(side))
        .count() as i32
        * cost
}

/// Where the label's first character goes: in the middle of a straight stretch, a level one if possible.
fn label_place(canvas: &Canvas, steps: &[(Point, Heading)], width: i32) -> Option<Point> {
    let is_plain = |index: usize| {
        index + 1 < steps.len()
            && steps[index].1 == steps[index + 1].1
            && canvas.use_of(steps[index].0) == Use::Free
    };
    let is_open = |index: usize| matches!(canvas.use_of(steps[index].0), Use::Free | Use::Rim);
    let mut best: Option<(i32, Point)> = None;
    for index in (1..steps.len()).filter(|&index| is_plain(index)) {
        let ((x, y), heading) = steps[index];
        let last = if heading.is_level() {
            index + width as usize - 1
        } else {
            index
        };
        if !(index..=last).all(is_plain) || !is_open(index - 1) || !is_open(last + 1) {
            continue;
        }
        let before = (0..index)
            .rev()
            .take_while(|&other| is_plain(other))
            .count() as i32;
        let after = (last + 1..steps.len())
            .take_while(|&other| is_plain(other))
            .count() as i32;
        let mut cost = 2 * (before - after).abs()
            + ((index + last + 1) as i32 - steps.len() as i32).abs() / 4
            + 4 * (2 - before.min(after)).max(0);
        let lefts = if heading.is_level() {
            vec![x.min(steps[last].0.0)]
        } else {
            cost += 5;
            let is_clear = |cell: Point| {
                cell.0 == x
                    || (matches!(canvas.use_of(cell), Use::Free | Use::Taken)
                        && !canvas.is_inked(cell)
                        && canvas.index(cell).is_some()
                        && steps.iter().all(|step| step.0 != cell))
            };
            [x - (width - 1) / 2, x, x - width + 1]
                .into_iter()
                .filter(|&left| {
                    (left - 1..=left + width).all(|x| is_clear((x, y)))
                        && (left..left + width).all(|x| canvas.use_of((x, y)) == Use::Free)
                })
                .collect()
        };
        if let Some(&left) = lefts.first() {
            // Another label just above or below would read as one with this.
            cost += 4
                * (left..left + width)
                    .filter(|&x| [y - 1, y + 1].into_iter().any(|y| canvas.is_inked((x, y))))
                    .count() as i32;
            best = best
                .filter(|best| best.0 <= cost)
                .or(Some((cost, (left, y))));
        }
    }
    best.map(|(_, at)| at)
}
