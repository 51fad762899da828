//! Finds one edge's line between two boxes by A*, and paints it with its label.
//!
//! A line may cross another at a right angle but never shares a stretch or a corner with it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::canvas::{Canvas, Part, Use, text_width};
use super::geometry::{Frame, Heading, Point, Step};
use super::label::label_place;

const LEVEL_STEP: i32 = 2;
/// Cells are twice as high as wide.
const UPRIGHT_STEP: i32 = 4;
const BEND: i32 = 10;
const CROSSING: i32 = 26;

// For each inked cell beside a line: lines that run side by side without a gap are hard to follow.
const BESIDE_LEVEL: i32 = 1;
const BESIDE_UPRIGHT: i32 = 5;
/// Ink beside the end of an upright line counts this many times.
const UPRIGHT_PORT_CROWDING: i32 = 3;

// For each row or column between the end of a line and the best place for it on the box.
const ROW_OFF_PORT: i32 = 15;
const COLUMN_OFF_MIDDLE: i32 = 3;
const COLUMN_OFF_OWN_SIDE: i32 = 2;

/// Four headings, each with and without room for the label.
const STATES_PER_CELL: i32 = 8;
/// Comes before the first state of a line.
const NO_STATE: StateCode = StateCode::MAX;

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
    /// By `StateCode`.
    visits: Vec<Visit>,
    searches: u32,
}

#[derive(Clone, Copy, Default)]
struct Visit {
    /// The search that wrote this. To any other, the state is unvisited.
    search: u32,
    cost: i32,
    before: StateCode,
}

struct Route {
    steps: Vec<Step>,
    cost: i32,
}

impl Router {
    /// Paints the edge and gives its cost, or leaves the canvas alone if there is no way.
    pub fn draw(&mut self, canvas: &mut Canvas, request: &Request) -> Option<i32> {
        let width = text_width(request.label);
        // If the best line has no room for the label, ask for one with a level stretch that long.
        for stretch in [0, width] {
            if let Some(route) = self.search(canvas, request, stretch)
                && !route.meets_itself()
                && let Some(place) = label_place(canvas, &route.steps, width)
            {
                canvas.paint_line(&route.steps, request.edge);
                canvas.write(place, request.label, Part::Label(request.edge));
                canvas.reserve(place.next(Heading::Left), Use::Taken);
                canvas.reserve(place.moved(Heading::Right, width), Use::Taken);
                return Some(route.cost);
            }
        }
        None
    }

    fn search(&mut self, canvas: &Canvas, request: &Request, stretch: i32) -> Option<Route> {
        self.searches += 1;
        let states = (canvas.width * canvas.height * STATES_PER_CELL) as usize;
        if self.visits.len() < states {
            self.visits.resize(states, Visit::default());
        }
        let search = Search {
            canvas,
            request,
            stretch,
            entries: request.to.exits().map(Step::reversed).collect(),
            number: self.searches,
            visits: &mut self.visits,
            queue: BinaryHeap::new(),
        };
        search.run()
    }
}

impl Route {
    fn meets_itself(&self) -> bool {
        self.steps.iter().enumerate().any(|(index, step)| {
            let earlier = &self.steps[..index];
            earlier.iter().any(|other| other.point == step.point)
        })
    }
}

/// How far a line has come.
#[derive(Clone, Copy)]
struct SearchState {
    step: Step,
    /// It has had the level stretch that was asked for.
    has_stretch: bool,
}

type StateCode = u32;

/// The queue gives the greatest first: the least estimate, and of those the one furthest on.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued {
    estimated_total: Reverse<i32>,
    cost: i32,
    state: Reverse<StateCode>,
}

struct Search<'a> {
    canvas: &'a Canvas,
    request: &'a Request<'a>,
    /// The length of a level stretch of free cells that the line must have.
    stretch: i32,
    /// The steps with which the line may end.
    entries: Vec<Step>,
    number: u32,
    visits: &'a mut [Visit],
    queue: BinaryHeap<Queued>,
}

impl Search<'_> {
    fn run(mut self) -> Option<Route> {
        let has_stretch = self.stretch == 0;
        for step in self.request.from.exits() {
            if self.canvas.use_of(step.point) == Use::Rim {
                let cost = self.port_cost(self.request.from, step);
                self.offer(SearchState { step, has_stretch }, cost, NO_STATE);
            }
        }

        loop {
            let queued = self.queue.pop()?;
            let Reverse(code) = queued.state;
            let state = self.decode(code);
            let here = self.canvas.use_of(state.step.point);
            if here == Use::Rim && self.entries.contains(&state.step) {
                return Some(Route {
                    steps: self.steps_to(code),
                    cost: queued.cost,
                });
            }

            let ahead = state.step.heading;
            for heading in Heading::ALL {
                let may_turn = here == Use::Free && heading != ahead.opposite();
                if heading == ahead || may_turn {
                    self.go_on(state, heading, queued.cost);
                }
            }
        }
    }

    fn go_on(&mut self, from: SearchState, heading: Heading, cost_so_far: i32) {
        let step = from.step.point.step(heading);
        let cell_cost = match self.canvas.use_of(step.point) {
            Use::Free => self.crowding(step),
            Use::Level if !heading.is_level() => CROSSING,
            Use::Upright if heading.is_level() => CROSSING,
            Use::Rim if from.has_stretch && self.entries.contains(&step) => {
                self.port_cost(self.request.to, step)
            }
            _ => return,
        };

        let mut cost = cost_so_far;
        cost += if heading.is_level() {
            LEVEL_STEP
        } else {
            UPRIGHT_STEP
        };
        if heading != from.step.heading {
            cost += BEND;
        }
        let before = self.encode(from);
        self.offer(SearchState { step, ..from }, cost + cell_cost, before);

        if !from.has_stretch && heading.is_level() {
            self.leap_over_stretch(step, cost, before);
        }
    }

    /// Taking the stretch at once saves the state from counting its cells.
    fn leap_over_stretch(&mut self, first: Step, cost: i32, before: StateCode) {
        let cell_at = |offset| first.point.moved(first.heading, offset);
        if (0..=self.stretch).all(|offset| self.canvas.is_free(cell_at(offset))) {
            let point = cell_at(self.stretch);
            let landed = SearchState {
                step: Step { point, ..first },
                has_stretch: true,
            };
            self.offer(landed, cost + self.stretch * LEVEL_STEP, before);
        }
    }

    fn offer(&mut self, state: SearchState, cost: i32, before: StateCode) {
        let code = self.encode(state);
        let visit = &mut self.visits[code as usize];
        if visit.search == self.number && visit.cost <= cost {
            return;
        }
        *visit = Visit {
            search: self.number,
            cost,
            before,
        };
        self.queue.push(Queued {
            estimated_total: Reverse(cost + self.least_cost_from(state.step.point)),
            cost,
            state: Reverse(code),
        });
    }

    fn least_cost_from(&self, point: Point) -> i32 {
        let to = self.request.to;
        let across = (to.left - 1 - point.x).max(point.x - to.right() - 1).max(0);
        let down = (to.top - 1 - point.y).max(point.y - to.bottom() - 1).max(0);
        let bend = if across > 0 && down > 0 { BEND } else { 0 };
        across * LEVEL_STEP + down * UPRIGHT_STEP + bend
    }

    fn steps_to(&self, end: StateCode) -> Vec<Step> {
        let mut steps: Vec<Step> = Vec::new();
        let mut code = end;
        while code != NO_STATE {
            let step = self.decode(code).step;
            // A stretch was taken in one leap; fill in its cells.
            while let Some(&later) = steps.last()
                && later.origin() != step.point
            {
                let point = later.origin();
                steps.push(Step { point, ..later });
            }
            steps.push(step);
            code = self.visits[code as usize].before;
        }
        steps.reverse();
        steps
    }

    /// Lines prefer the middle of a side, but opposite edges in one row or column each keep to
    /// their own left.
    fn port_cost(&self, frame: Frame, step: Step) -> i32 {
        let Request { from, to, .. } = self.request;
        let is_paired_in_row = self.request.paired && from.top == to.top;
        let is_paired_in_column = self.request.paired && from.left == to.left;

        let Point { x, y } = step.point;
        let off_row = |wanted: i32| ROW_OFF_PORT * (y - wanted).abs();
        let off_own_side = |wanted: i32| COLUMN_OFF_OWN_SIDE * (x - wanted).abs();
        let off_best = match step.heading {
            Heading::Right if is_paired_in_row => off_row(frame.top),
            Heading::Left if is_paired_in_row => off_row(frame.bottom()),
            Heading::Right | Heading::Left => off_row(frame.name_row()),
            Heading::Down if is_paired_in_column => off_own_side(frame.right() - 1),
            Heading::Up if is_paired_in_column => off_own_side(frame.left + 1),
            Heading::Down | Heading::Up => {
                // In half cells, since a box of even width has two middle columns.
                let half_cells = (2 * x - frame.left - frame.right()).abs();
                COLUMN_OFF_MIDDLE * (half_cells / 2)
            }
        };

        if step.heading.is_level() {
            off_best + self.crowding(step)
        } else {
            off_best + UPRIGHT_PORT_CROWDING * self.crowding(step)
        }
    }

    fn crowding(&self, step: Step) -> i32 {
        let cost_if_inked = |side: Heading, cost: i32| {
            let is_inked = self.canvas.is_inked(step.point.next(side));
            if is_inked { cost } else { 0 }
        };
        if step.heading.is_level() {
            cost_if_inked(Heading::Up, BESIDE_LEVEL) + cost_if_inked(Heading::Down, BESIDE_LEVEL)
        } else {
            cost_if_inked(Heading::Left, BESIDE_UPRIGHT)
                + cost_if_inked(Heading::Right, BESIDE_UPRIGHT)
        }
    }

    /// The lowest bit holds `has_stretch`, the next two the heading, and the rest the cell.
    fn encode(&self, state: SearchState) -> StateCode {
        let Step { point, heading } = state.step;
        let cell = point.y * self.canvas.width + point.x;
        let within_cell = ((heading as i32) << 1) | i32::from(state.has_stretch);
        (cell * STATES_PER_CELL + within_cell) as StateCode
    }

    fn decode(&self, code: StateCode) -> SearchState {
        let cell = code as i32 / STATES_PER_CELL;
        let point = Point::new(cell % self.canvas.width, cell / self.canvas.width);
        let heading = Heading::ALL[(code as usize >> 1) % Heading::ALL.len()];
        SearchState {
            step: Step { point, heading },
            has_stretch: code & 1 == 1,
        }
    }
}
