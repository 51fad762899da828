//! The box of tabs beside the editor. Its pages are made and laid out off the drawing thread.

use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use rustc_hash::FxHashMap;

use super::viewer::Viewer;
use super::{Pointer, boxed, inside};
use crate::diagram::cells::Memory;
use crate::document::layout::{Room, lay_out};
use crate::document::{Page, Text, Tone};
use crate::task::{self, Pane};
use crate::tui::jobs::{Lane, Outcome};
use crate::tui::keys::Action;
use crate::tui::shared::Shared;
use crate::tui::theme::Theme;

/// `K` is everything that the pages depend on.
pub struct Panes<K> {
    pub area: Rect,
    tabs: Vec<Pane>,
    current: Pane,
    frame: usize,
    count: usize,
    viewer: Viewer,
    memories: FxHashMap<&'static str, Memory>,
    asked: Option<(Pane, usize, Rect, K)>,
    /// What the viewer's lines were laid out from.
    shown: Option<(Arc<Page>, Rect)>,
    seeks_light: bool,
}

pub struct Drawn {
    page: Arc<Page>,
    area: Rect,
    count: usize,
    /// `None` if the page is the one already shown.
    lines: Option<(Vec<Text>, Memory)>,
}

impl<K: PartialEq + Clone + Send + 'static> Panes<K> {
    /// `tabs` must not be empty.
    pub fn new(tabs: Vec<Pane>) -> Self {
        Self {
            area: Rect::default(),
            current: tabs[0],
            tabs,
            frame: 0,
            count: 1,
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

    pub fn set_tabs(&mut self, tabs: Vec<Pane>) {
        self.tabs = tabs;
    }

    /// Shows a tab if there is one; `usize::MAX` is its last frame.
    pub fn select(&mut self, pane: Pane, frame: usize) {
        if self.tabs.contains(&pane) {
            (self.current, self.frame, self.seeks_light) = (pane, frame, frame != 0);
            self.viewer.rewind();
        }
    }

    pub fn forget_requests(&mut self) {
        self.asked = None;
    }

    pub fn act(&mut self, action: &Action) {
        let steps_sideways = !self.viewer.overflows_sideways();
        match action {
            Action::NextPane => {
                let index = self
                    .tabs
                    .iter()
                    .position(|&tab| tab == self.current)
                    .unwrap_or(0);
                self.select(self.tabs[(index + 1) % self.tabs.len()], 0);
            }
            Action::PageDown if self.count > 1 => self.step(1),
            Action::PageUp if self.count > 1 => self.step(-1),
            Action::Right if steps_sideways => self.step(1),
            Action::Left if steps_sideways => self.step(-1),
            _ => self.viewer.act(action),
        }
    }

    pub fn point(&mut self, pointer: Pointer, at: Position) {
        let column = usize::from(at.x - self.area.x);
        match pointer {
            Pointer::Click if at.y == self.area.y => {
                let mut end = 1;
                let clicked = self.visible_tabs().iter().copied().find(|tab| {
                    end += tab.0.len() + 2;
                    column <= end
                });
                clicked.into_iter().for_each(|tab| self.select(tab, 0));
            }
            Pointer::Click if at.y + 1 == self.area.bottom() && column < 24 => {
                self.step(if column < 9 { -1 } else { 1 })
            }
            _ => self.viewer.point(pointer),
        }
    }

    /// `make` gives a pane's frame with some number; it is called only when that may have changed.
    pub fn settle(
        &mut self,
        area: Rect,
        key: K,
        shared: &mut Shared,
        make: impl FnOnce(Pane, usize, K) -> task::Frame + Send + 'static,
    ) {
        self.area = area;
        let area = inside(area);
        self.viewer.settle(area, shared.theme);
        let request = (self.current, self.frame, area, key);
        if area.is_empty() || self.asked.as_ref() == Some(&request) {
            return;
        }
        let (pane, frame, _, key) = self.asked.insert(request).clone();
        let memory = self.memories.get(pane.0).cloned().unwrap_or_default();
        let (shown, mut room) = (
            self.shown.clone(),
            Room {
                memory,
                ..shared
                    .theme
                    .room(usize::from(area.width), usize::from(area.height))
            },
        );
        shared.jobs.start(Lane::Pane, move || {
            let task::Frame { page, count } = make(pane, frame, key);
            let is_new = shown.is_none_or(|(old, old_area)| old_area != area || *old != page);
            let lines = is_new
                .then(|| lay_out(&page, &mut room))
                .map(|lines| (lines, room.memory));
            Outcome::Pane(Drawn {
                page: Arc::new(page),
                area,
                count,
                lines,
            })
        });
    }

    pub fn receive(&mut self, drawn: Drawn) {
        let Some((pane, frame, ..)) = self
            .asked
            .as_mut()
            .filter(|(pane, frame, ..)| (*pane, *frame) == (self.current, self.frame))
        else {
            return self.asked = None;
        };
        self.count = drawn.count.max(1);
        // "The last frame" stays that, while the word or the working grows.
        if self.frame != usize::MAX {
            self.frame = self.frame.min(self.count - 1);
            *frame = self.frame;
        }
        if let Some((lines, memory)) = drawn.lines {
            self.viewer.show(lines);
            self.memories.insert(pane.0, memory);
        }
        self.shown = Some((drawn.page, drawn.area));
        if std::mem::take(&mut self.seeks_light) && self.current != Pane::STEPS {
            self.viewer.reveal_lit();
        }
    }

    pub fn draw(&self, frame: &mut Frame, focused: bool, theme: Theme) {
        if self.area.is_empty() {
            return;
        }
        let mut title = Text::default();
        for (index, tab) in self.visible_tabs().iter().enumerate() {
            title.push(if index > 0 { "  " } else { "" }, Tone::Plain);
            title.push(
                tab.0,
                if *tab == self.current {
                    Tone::Lit
                } else {
                    Tone::Faint
                },
            );
        }
        boxed(frame, self.area, &title, focused, theme);
        self.viewer.draw(frame, theme);
        self.viewer.draw_overflow(
            frame,
            self.area,
            if focused || self.count > 1 {
                ""
            } else {
                "PgDn, ^F"
            },
            theme,
        );
        if self.count > 1 {
            let stepper = Text::formula(" PgUp")
                .then(Text::toned(
                    format!(
                        " ◀ {}/{} ▶ ",
                        self.frame.min(self.count - 1) + 1,
                        self.count
                    ),
                    Tone::Strong,
                ))
                .then(Text::formula("PgDn "));
            let row = Rect {
                x: self.area.x + 1,
                y: self.area.bottom() - 1,
                width: (stepper.width() as u16).min(self.area.width.saturating_sub(2)),
                height: 1,
            };
            frame
                .buffer_mut()
                .set_style(row, ratatui::style::Style::reset());
            frame.render_widget(theme.line(&stepper), row);
        }
    }

    /// Drops tabs from the left until the current one is in view.
    fn visible_tabs(&self) -> &[Pane] {
        let last = self
            .tabs
            .iter()
            .position(|&tab| tab == self.current)
            .unwrap_or(0);
        let fits = |&first: &usize| {
            self.tabs[first..=last]
                .iter()
                .map(|tab| tab.0.len() + 2)
                .sum::<usize>()
                + 2
                <= usize::from(self.area.width)
        };
        &self.tabs[(0..last).find(fits).unwrap_or(last)..]
    }

    fn step(&mut self, by: isize) {
        self.frame = self
            .frame
            .min(self.count - 1)
            .saturating_add_signed(by)
            .min(self.count - 1);
        self.seeks_light = true;
        if self.current == Pane::STEPS {
            self.viewer.rewind();
        }
    }
}
