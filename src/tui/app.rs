//! The whole state of the tutor, and how events change it.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect, Size};
use ratatui::widgets::{Paragraph, Wrap};

use super::home::Home;
use super::jobs::{Lanes, Ticket};
use super::keys::{self, Action, Context};
use super::options::{Opening, Options};
use super::outcome::Outcome;
use super::overlay::{Overlay, Reply};
use super::playground::Playground;
use super::screen::{Move, Screen, screen_or_notice};
use super::shared::Shared;
use super::study::Study;
use super::widgets::footer::{Footer, Foreground};
use super::widgets::input::{Gesture, Input, Pointer};
use super::{help, lessons, menus};
use crate::course::Course;
use crate::course::catalogue::Catalogue;
use crate::document::layout::lay_out;
use crate::document::{Page, Text};
use crate::lesson::built_in;
use crate::notation::style::Notation;
use crate::pack::Faults;
use crate::progress::Store;

/// In a smaller window the tutor only asks for a larger one.
const SMALLEST: Size = Size::new(36, 12);
const MOST_STATUS_ROWS: usize = 3;
/// One blank on each side of the status line.
const STATUS_PADDING: usize = 2;

/// Terminals report two clicks, and leave it to us to tell a double one.
const DOUBLE_CLICK: Duration = Duration::from_millis(450);

struct Click {
    at: Position,
    when: Instant,
}

pub struct App {
    pub shared: Shared,
    home: Home,
    /// The screens above the home screen; the last is the one in view.
    screens: Vec<Box<dyn Screen>>,
    area: Rect,
    status_area: Rect,
    status_lines: Vec<Text>,
    footer: Footer,
    last_click: Option<Click>,
    has_quit: bool,
}

impl App {
    pub fn new(
        catalogue: Catalogue,
        mut store: Store,
        options: Options,
        opening: Opening,
        size: Size,
    ) -> Self {
        if catalogue.is_whole {
            store.load_all();
        }
        for course in &catalogue.courses {
            store.attach(course);
        }
        let mut shared = Shared::new(store, options);
        let first = first_screen(opening, &catalogue, &mut shared);
        let mut app = Self {
            home: Home::new(catalogue),
            shared,
            screens: first.into_iter().collect(),
            area: Rect::new(0, 0, size.width, size.height),
            status_area: Rect::default(),
            status_lines: Vec::new(),
            footer: Footer::default(),
            last_click: None,
            has_quit: false,
        };
        app.refresh();
        app
    }

    /// A faulty pack leaves the last sound one in use.
    pub fn reload(&mut self, opened: Result<Course, Faults>) {
        match opened {
            Ok(course) => self.reopen_with(Arc::new(course)),
            Err(faults) => {
                self.shared.tell(format!(
                    "The pack has a fault, so this is its last sound version. {}",
                    first_fault(&faults)
                ));
                self.home.set_faults(faults);
            }
        }
    }

    fn reopen_with(&mut self, course: Arc<Course>) {
        self.shared.store.attach(&course);
        self.home.set_course(course.clone());
        for screen in std::mem::take(&mut self.screens) {
            match screen.reopened(&course, &mut self.shared) {
                Move::Stay => self.screens.push(screen),
                Move::Enter(new) | Move::Swap(new) => self.screens.push(new),
                Move::Leave => {}
            }
        }
        self.shared.overlay = None;
        self.shared
            .tell("The pack has changed, and was read again.");
        self.refresh();
    }

    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    pub fn quit(&mut self) {
        self.has_quit = true;
    }

    /// Saves for the last time. If that fails, gives the reason and the text at risk.
    pub fn close(&mut self) -> Option<String> {
        self.shared.jobs.cancel(Lanes::All);
        let reason = self.shared.store.save().err()?;
        let mut warning = format!("Your latest work was not saved. {reason}");
        if let Some(draft) = self.screen().draft()
            && !draft.trim().is_empty()
        {
            warning += &format!("\nThe editor held:\n{draft}");
        }
        Some(warning)
    }

    pub fn handle(&mut self, event: Event, now: Instant) {
        match event {
            // Windows reports releases too.
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                let key = keys::normalised(key);
                self.shared.notice = None;
                match keys::action_for(key, &self.contexts()) {
                    Some(action) => self.update(action),
                    None => self.input(Input::Key(key)),
                }
            }
            Event::Paste(text) => self.input(Input::Paste(text)),
            Event::Mouse(mouse) => self.use_mouse(mouse, now),
            Event::Resize(width, height) => self.area = Rect::new(0, 0, width, height),
            _ => {}
        }
    }

    pub fn finish(&mut self, ticket: &Ticket, outcome: Outcome) {
        let is_wanted = self.shared.jobs.finish(ticket);
        if !is_wanted {
            return;
        }
        match (outcome, &mut self.shared.overlay) {
            (Outcome::Reader(lines), Some(overlay)) => overlay.show(lines),
            (outcome, _) => self.with_screen(|screen, shared| screen.finish(outcome, shared)),
        }
    }

    pub fn update(&mut self, action: Action) {
        if action == Action::Quit {
            self.quit();
        } else if let Some(mut overlay) = self.shared.overlay.take() {
            // The overlay is out of the way by the time that its choice is carried out.
            match overlay.act(&action) {
                Reply::Choose(chosen) => self.update(chosen),
                Reply::Close => {}
                Reply::Stay => self.shared.overlay = Some(overlay),
            }
        } else {
            self.act(action);
        }
    }

    /// Carries out what means the same on every screen, and passes on the rest.
    fn act(&mut self, action: Action) {
        match action {
            Action::Help => self.shared.overlay = Some(Overlay::reader("Help", self.help())),
            Action::Menu => self.shared.overlay = Some(menus::commands(&self.contexts())),
            Action::ListLessons => self.shared.overlay = Some(lessons::menu()),
            Action::ReadLesson(name) => {
                lessons::read(
                    built_in::lesson(name),
                    Notation::default(),
                    &mut self.shared,
                );
            }
            Action::Save => self.save(),
            Action::ListNotations => self.shared.overlay = Some(menus::notations()),
            Action::UseNotation(notation) => self.use_notation(notation),
            action => {
                let next = self.with_screen(|screen, shared| screen.act(action, shared));
                self.follow(next);
            }
        }
    }

    fn help(&self) -> Page {
        if self.screens.is_empty() {
            help::for_home()
        } else {
            help::for_workspace()
        }
    }

    fn save(&mut self) {
        self.shared.save();
        if self.shared.save_failure.is_none() {
            self.shared.tell("Saved. Your work is saved as you type.");
        } else {
            // A notice would hide the reason.
            self.shared.notice = None;
        }
    }

    fn use_notation(&mut self, notation: Option<Notation>) {
        self.shared.notation = notation;
        let name = notation.map(|notation| notation.name().to_owned());
        self.shared
            .store
            .change_session(|session| session.notation = name);
        self.refresh();
    }

    pub fn settle(&mut self) {
        self.status_lines = self.lay_out_status();
        let [body, status, footer] = Layout::vertical([
            Constraint::Fill(1),
            Constraint::Length(self.status_lines.len().min(MOST_STATUS_ROWS) as u16),
            Constraint::Length(1),
        ])
        .areas(self.area);
        self.status_area = status;

        self.with_screen(|screen, shared| screen.settle(body, shared));
        let mut foreground = Foreground::Screen;
        if let Some(overlay) = &mut self.shared.overlay {
            overlay.settle(body, &mut self.shared.jobs, self.shared.theme);
            foreground = Foreground::Overlay;
        }
        self.footer = Footer::new(&self.contexts(), foreground, footer, self.shared.theme);
    }

    fn lay_out_status(&self) -> Vec<Text> {
        let Some(status) = self.shared.status() else {
            return Vec::new();
        };
        let width = usize::from(self.area.width).saturating_sub(STATUS_PADDING);
        lay_out(&Page::of(status), &mut self.shared.theme.room(width, 0))
    }

    pub fn draw(&self, frame: &mut Frame) {
        let is_too_small = self.area.width < SMALLEST.width || self.area.height < SMALLEST.height;
        // The terminal may have been resized since the last event that we saw.
        let has_shrunk = frame.area().union(self.area) != frame.area();
        if is_too_small || has_shrunk {
            let request = Paragraph::new("Please make the window larger. Ctrl+C quits.");
            frame.render_widget(request.wrap(Wrap { trim: true }), frame.area());
            return;
        }

        self.screen().draw(frame, &self.shared);
        self.draw_status(frame);
        self.footer.draw(frame);
        if let Some(overlay) = &self.shared.overlay {
            overlay.draw(frame, self.shared.theme);
        }
    }

    fn draw_status(&self, frame: &mut Frame) {
        let mut lines = Vec::new();
        for line in &self.status_lines {
            let indented = Text::literal(" ").then(line.clone());
            lines.push(self.shared.theme.line(&indented));
        }
        frame.render_widget(Paragraph::new(lines), self.status_area);
    }

    fn contexts(&self) -> Vec<Context> {
        let mut contexts = match &self.shared.overlay {
            Some(overlay) => overlay.contexts(),
            None => self.screen().contexts(),
        };
        contexts.push(Context::Anywhere);
        contexts
    }

    fn screen(&self) -> &dyn Screen {
        self.screens.last().map_or(&self.home, AsRef::as_ref)
    }

    fn with_screen<T>(&mut self, change: impl FnOnce(&mut dyn Screen, &mut Shared) -> T) -> T {
        match self.screens.last_mut() {
            Some(screen) => change(screen.as_mut(), &mut self.shared),
            None => change(&mut self.home, &mut self.shared),
        }
    }

    fn input(&mut self, input: Input) {
        let Some(overlay) = &mut self.shared.overlay else {
            self.with_screen(|screen, shared| screen.input(input, shared));
            return;
        };
        if let Some(chosen) = overlay.input(&input) {
            self.shared.overlay = None;
            self.update(chosen);
        }
    }

    fn use_mouse(&mut self, mouse: MouseEvent, now: Instant) {
        let at = Position::new(mouse.column, mouse.row);
        let gesture = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => self.double_click(at, now),
            MouseEventKind::Drag(MouseButton::Left) => Some(Gesture::Drag),
            MouseEventKind::Up(MouseButton::Left) => Some(Gesture::Release),
            _ => None,
        };
        if let Some(pointer) = Pointer::of(mouse) {
            self.point(pointer, at);
        }
        if let Some(gesture) = gesture
            && self.shared.overlay.is_none()
        {
            self.with_screen(|screen, shared| screen.gesture(gesture, at, shared));
        }
    }

    /// A third click begins anew.
    fn double_click(&mut self, at: Position, now: Instant) -> Option<Gesture> {
        let is_recent = |last: Click| last.at == at && now - last.when <= DOUBLE_CLICK;
        if self.last_click.take().is_some_and(is_recent) {
            return Some(Gesture::DoubleClick);
        }
        self.last_click = Some(Click { at, when: now });
        None
    }

    fn point(&mut self, pointer: Pointer, at: Position) {
        if pointer == Pointer::Click
            && let Some(action) = self.footer.action_at(at)
        {
            self.update(action);
        } else if let Some(overlay) = &mut self.shared.overlay {
            if let Some(action) = overlay.point(pointer, at) {
                self.update(action);
            }
        } else {
            let next = self.with_screen(|screen, shared| screen.point(pointer, at, shared));
            self.follow(next);
        }
    }

    fn follow(&mut self, next: Move) {
        match next {
            Move::Stay => return,
            Move::Leave => {
                self.screens.pop();
            }
            Move::Enter(screen) => self.screens.push(screen),
            Move::Swap(screen) => {
                self.screens.pop();
                self.screens.push(screen);
            }
        }
        self.refresh();
    }

    /// Starts the screen in view afresh.
    fn refresh(&mut self) {
        // Outcomes go to whichever screen is in view, so those of another must not arrive.
        self.shared.jobs.cancel(Lanes::All);
        self.with_screen(|screen, shared| screen.refresh(shared));
        self.shared.pass_on_notices();
        self.settle();
    }
}

/// What stands above the home screen at the start.
fn first_screen(
    opening: Opening,
    catalogue: &Catalogue,
    shared: &mut Shared,
) -> Option<Box<dyn Screen>> {
    match opening {
        Opening::Resume => None,
        Opening::Practice(series) => screen_or_notice(Study::practise(series, shared), shared),
        Opening::Exam(seed) => screen_or_notice(Study::sit_exam(seed, shared), shared),
        Opening::Exercise(index) => {
            let course = catalogue.courses[0].clone();
            Some(Box::new(Study::open(course, index, shared)))
        }
        Opening::Playground(texts) => Some(Box::new(Playground::open(&texts, None, shared))),
    }
}

fn first_fault(faults: &Faults) -> String {
    let Some(problem) = faults.problems.first() else {
        return String::new();
    };
    match problem.line(&faults.source) {
        Some(line) => format!("Line {line}: {}", problem.sentences()),
        None => problem.sentences(),
    }
}
