//! The box of tabs beside the editor. Its pages are made and laid out off the drawing thread.

use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use rustc_hash::FxHashMap;

use crate::diagram::cells::Memory;
use crate::document::layout::{FigurePart, Flow, Room, Spot, lay_out};
use crate::document::{Block, Page, Text, Tone};
use crate::task::{self, Pane};
use crate::tui::jobs::Lane;
use crate::tui::keys::Action;
use crate::tui::outcome::{DrawnPane, LaidOut, Outcome, PageInArea, Slot};
use crate::tui::shared::Shared;
use crate::tui::theme::Theme;
use crate::tui::widgets::border::{BoxState, draw_box, inside, warn_on_border};
use crate::tui::widgets::input::Pointer;
use crate::tui::widgets::viewer::Viewer;

/// The caution on a pane that shows an earlier text than the editor does.
pub const OUT_OF_DATE: &str = "last readable text";

pub const FIRST_FRAME: usize = 0;
/// It stays the last, while the word or the working grows.
pub const LAST_FRAME: usize = usize::MAX;

const TAB_GAP: &str = "  ";
/// The two corners of the upper border.
const CORNER_COLUMNS: usize = 2;
// The columns at which "PgUp ◀" and "▶ PgDn" end on the lower border, with some to spare.
const STEP_BACK_END: usize = 9;
const STEP_FORWARD_END: usize = 24;

/// In cells. A diagram keeps its shape through a smaller change of room, and is laid out afresh
/// after a larger one, such as a zoom.
const SLIGHT_RESIZE: u16 = 8;

/// What is under the mouse.
#[derive(Clone, Copy, PartialEq)]
pub enum Pointed {
    Outside,
    Background,
    Part(FigurePart),
}

/// `Inputs` is everything that the pages depend on.
pub struct Panes<Inputs> {
    pub area: Rect,
    slot: Slot,
    tabs: Vec<Pane>,
    current: Pane,
    frame: usize,
    frame_count: usize,
    viewer: Viewer,
    /// By the name of the tab.
    memories: FxHashMap<&'static str, Memory>,
    /// The room in which the memories were begun.
    remembered_in: Rect,
    spots: Vec<Spot>,
    asked: Option<Request<Inputs>>,
    shown: Option<PageInArea>,
    /// The next page to arrive is to be scrolled to its lit state.
    seeks_light: bool,
}

#[derive(Clone, PartialEq)]
struct Request<Inputs> {
    pane: Pane,
    frame: usize,
    area: Rect,
    inputs: Inputs,
}

impl<Inputs: PartialEq + Clone + Send + 'static> Panes<Inputs> {
    /// `tabs` must not be empty.
    pub fn new(slot: Slot, tabs: Vec<Pane>) -> Self {
        Self {
            slot,
            remembered_in: Rect::default(),
            spots: Vec::new(),
            area: Rect::default(),
            current: tabs[0],
            tabs,
            frame: FIRST_FRAME,
            frame_count: 1,
            viewer: Viewer::default(),
            memories: FxHashMap::default(),
            asked: None,
            shown: None,
            seeks_light: false,
        }
    }

    pub fn current(&self) -> Pane {
        self.current
    }

    /// `tabs` must not be empty.
    pub fn set_tabs(&mut self, tabs: Vec<Pane>) {
        self.tabs = tabs;
        if !self.tabs.contains(&self.current) {
            self.select(self.tabs[0], FIRST_FRAME);
        }
    }

    pub fn pointed_at(&self, at: Position) -> Pointed {
        let Some(cell) = self.viewer.cell_at(at) else {
            return Pointed::Outside;
        };
        let mut spots = self.spots.iter();
        match spots.find(|spot| spot.row == cell.row && spot.column == cell.column) {
            Some(spot) => Pointed::Part(spot.part),
            None => Pointed::Background,
        }
    }

    /// The next page to arrive is scrolled to what is lit in it.
    pub fn follow_light(&mut self) {
        self.seeks_light = true;
    }

    /// Shows a tab, if there is such a one.
    pub fn select(&mut self, pane: Pane, frame: usize) {
        if self.tabs.contains(&pane) {
            self.current = pane;
            self.frame = frame;
            self.seeks_light = frame != FIRST_FRAME;
            self.viewer.rewind();
        }
    }

    pub fn forget_requests(&mut self) {
        self.asked = None;
    }

    pub fn act(&mut self, action: &Action) {
        let arrows_step = !self.viewer.overflows_sideways();
        match action {
            Action::NextPane => {
                let next = (self.current_index() + 1) % self.tabs.len();
                self.select(self.tabs[next], FIRST_FRAME);
            }
            Action::PageDown if self.has_steps() => self.step(1),
            Action::PageUp if self.has_steps() => self.step(-1),
            Action::Right if arrows_step => self.step(1),
            Action::Left if arrows_step => self.step(-1),
            _ => self.viewer.act(action),
        }
    }

    pub fn point(&mut self, pointer: Pointer, at: Position) {
        let column = usize::from(at.x - self.area.x);
        let is_on_lower_border = at.y + 1 == self.area.bottom();
        match pointer {
            Pointer::Click if at.y == self.area.y => {
                if let Some(tab) = self.tab_at(column) {
                    self.select(tab, FIRST_FRAME);
                }
            }
            Pointer::Click if is_on_lower_border && column < STEP_BACK_END => self.step(-1),
            Pointer::Click if is_on_lower_border && column < STEP_FORWARD_END => self.step(1),
            _ => self.viewer.point(pointer),
        }
    }

    /// `make` gives a pane's frame with some number; it is called only when that may have changed.
    pub fn settle(
        &mut self,
        area: Rect,
        inputs: Inputs,
        shared: &mut Shared,
        make: impl FnOnce(Pane, usize, Inputs) -> task::Frame + Send + 'static,
    ) {
        self.area = area;
        let area = inside(area);
        self.viewer.settle(area, shared.theme);

        let request = Request {
            pane: self.current,
            frame: self.frame,
            area,
            inputs,
        };
        if area.is_empty() || self.asked.as_ref() == Some(&request) {
            return;
        }
        self.asked = Some(request.clone());

        let room = self.room(area, shared.theme);
        let slot = self.slot;
        let shown = self.shown.clone();
        shared.jobs.start(Lane::Pane(slot), move || {
            let made = make(request.pane, request.frame, request.inputs);
            let source = PageInArea {
                area,
                page: Arc::new(made.page),
            };
            let is_new = shown.as_ref() != Some(&source);
            Outcome::Pane(DrawnPane {
                slot,
                frame_count: made.count,
                laid_out: is_new.then(|| laid_out(&source.page, room)),
                source,
            })
        });
    }

    fn room(&mut self, area: Rect, theme: Theme) -> Room {
        let before = self.remembered_in;
        let change = before
            .width
            .abs_diff(area.width)
            .max(before.height.abs_diff(area.height));
        if change > SLIGHT_RESIZE {
            self.memories.clear();
            self.remembered_in = area;
        }
        let memory = self.memories.get(self.current.name());
        Room {
            flow: Flow::Fitted,
            memory: memory.cloned().unwrap_or_default(),
            ..theme.room(usize::from(area.width), usize::from(area.height))
        }
    }

    pub fn receive(&mut self, drawn: DrawnPane) {
        let Some(asked) = &mut self.asked else {
            return;
        };
        if asked.pane != self.current || asked.frame != self.frame {
            // The student has moved on since, so the next `settle` asks again.
            self.asked = None;
            return;
        }

        self.frame_count = drawn.frame_count.max(1);
        if self.frame != LAST_FRAME {
            self.frame = self.frame.min(self.frame_count - 1);
            asked.frame = self.frame;
        }
        if let Some(LaidOut {
            lines,
            memory,
            spots,
        }) = drawn.laid_out
        {
            self.spots = spots;
            self.viewer.show(lines);
            self.memories.insert(self.current.name(), memory);
        }
        self.shown = Some(drawn.source);

        if self.seeks_light && self.current != Pane::STEPS {
            self.viewer.reveal_lit();
        }
        self.seeks_light = false;
    }

    /// `caution` is what the reader must know of the page, if anything.
    pub fn draw(&self, frame: &mut Frame, state: BoxState, caution: &str, theme: Theme) {
        if self.area.is_empty() {
            return;
        }
        draw_box(frame, self.area, &self.title(), state, theme);
        self.viewer.draw(frame, theme);

        warn_on_border(frame, self.area, caution, theme);

        let keys = match state {
            BoxState::Focused => "",
            BoxState::Idle if self.slot == Slot::Given => "Shift+Tab",
            // Where there are steps, PgDn goes through those and does not scroll.
            BoxState::Idle if self.has_steps() => "^F",
            BoxState::Idle => "PgDn, ^F",
        };
        self.viewer.draw_overflow(frame, self.area, keys, theme);
        if self.has_steps() {
            self.draw_stepper(frame, theme);
        }
    }

    fn title(&self) -> Text {
        let mut title = Text::default();
        for (index, &tab) in self.visible_tabs().iter().enumerate() {
            if index > 0 {
                title.push(TAB_GAP, Tone::Plain);
            }
            let tone = if tab == self.current {
                Tone::Lit
            } else {
                Tone::Faint
            };
            title.push(tab.name(), tone);
        }
        title
    }

    fn draw_stepper(&self, frame: &mut Frame, theme: Theme) {
        let place = format!(" ◀ {}/{} ▶ ", self.shown_frame() + 1, self.frame_count);
        let stepper = Text::formula(" PgUp")
            .then(Text::toned(place, Tone::Strong))
            .then(Text::formula("PgDn "));
        let between_corners = usize::from(self.area.width).saturating_sub(CORNER_COLUMNS);
        let row = Rect {
            x: self.area.x + 1,
            y: self.area.bottom() - 1,
            width: stepper.width().min(between_corners) as u16,
            height: 1,
        };
        frame.buffer_mut().set_style(row, Style::reset());
        frame.render_widget(theme.line(&stepper), row);
    }

    fn has_steps(&self) -> bool {
        self.frame_count > 1
    }

    fn shown_frame(&self) -> usize {
        self.frame.min(self.frame_count - 1)
    }

    fn current_index(&self) -> usize {
        self.tabs
            .iter()
            .position(|&tab| tab == self.current)
            .unwrap_or(0)
    }

    /// Drops tabs from the left until the current one is in view.
    fn visible_tabs(&self) -> &[Pane] {
        let current = self.current_index();
        let fits = |&first: &usize| {
            let width: usize = self.tabs[first..=current].iter().map(tab_width).sum();
            width + CORNER_COLUMNS <= usize::from(self.area.width)
        };
        let first = (0..current).find(fits).unwrap_or(current);
        &self.tabs[first..]
    }

    fn tab_at(&self, column: usize) -> Option<Pane> {
        let mut end = 1;
        for tab in self.visible_tabs() {
            end += tab_width(tab);
            if column <= end {
                return Some(*tab);
            }
        }
        None
    }

    fn step(&mut self, by: isize) {
        self.frame = self
            .shown_frame()
            .saturating_add_signed(by)
            .min(self.frame_count - 1);
        self.seeks_light = true;
        // Each step of a construction is read from its top.
        if self.current == Pane::STEPS {
            self.viewer.rewind();
        }
    }
}

fn tab_width(tab: &Pane) -> usize {
    tab.name().len() + TAB_GAP.len()
}

fn laid_out(page: &Page, mut room: Room) -> LaidOut {
    LaidOut {
        lines: lay_out(page, &mut room),
        memory: room.memory,
        spots: room.spots,
    }
}

/// Beside the table editor a second table would only take the diagram's room.
pub fn without_tables(mut frame: task::Frame) -> task::Frame {
    let blocks = &mut frame.page.blocks;
    blocks.retain(|block| !matches!(block, Block::Table(_)));
    frame
}
