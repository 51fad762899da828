//! The whole state of the tutor, and how events change it.

use std::sync::Arc;

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::widgets::{Paragraph, Wrap};

use super::home::Home;
use super::jobs::{Outcome, Ticket};
use super::keys::{self, Action, Context};
use super::overlay::{MenuItem, Overlay, Reply};
use super::playground::Playground;
use super::shared::Shared;
use super::study::Study;
use super::study::modes::or_tell;
use super::widgets::footer::Footer;
use super::widgets::{Input, Pointer};
use super::{Opening, Options, common_actions, help};
use crate::course::Course;
use crate::course::catalogue::Catalogue;
use crate::document::layout::lay_out;
use crate::document::{Page, Text};
use crate::lesson::built_in;
use crate::notation::style::Notation;
use crate::pack::Faults;
use crate::progress::Store;

const SMALLEST: (u16, u16) = (36, 12);

pub struct App {
    pub shared: Shared,
    home: Home,
    /// The screens above the home screen; the last is the one in view.
    screens: Vec<Box<dyn Screen>>,
    area: Rect,
    status: (Rect, Vec<Text>),
    footer: Footer,
    has_quit: bool,
}

pub trait Screen {
    /// Most specific first.
    fn contexts(&self) -> Vec<Context>;

    fn act(&mut self, action: Action, shared: &mut Shared) -> Move;

    /// A key or a paste that no binding claimed.
    fn input(&mut self, input: Input, shared: &mut Shared);

    fn point(&mut self, pointer: Pointer, at: Position, shared: &mut Shared) -> Move;

    fn finish(&mut self, _outcome: Outcome, _shared: &mut Shared) {}

    /// It comes into view, or the notation changed: the jobs that it had asked for are gone.
    fn refresh(&mut self, shared: &mut Shared);

    /// Fits the screen to its area, and asks for the work that its state now needs.
    fn settle(&mut self, area: Rect, shared: &mut Shared);

    fn draw(&self, frame: &mut Frame, shared: &Shared);

    /// The screen to show in its place now that the author has changed the pack.
    fn reopened(&self, _course: &Arc<Course>, _shared: &mut Shared) -> Move {
        Move::Stay
    }

    /// Text that would be lost if saving has failed.
    fn draft(&self) -> Option<String> {
        None
    }
}

pub enum Move {
    Stay,
    Leave,
    Enter(Box<dyn Screen>),
    Swap(Box<dyn Screen>),
}

impl App {
    pub fn new(
        catalogue: Catalogue,
        mut store: Store,
        options: Options,
        opening: Opening,
        (width, height): (u16, u16),
    ) -> Self {
        if catalogue.is_whole {
            store.load_all();
        }
        catalogue
            .courses
            .iter()
            .for_each(|course| store.attach(course));
        let mut shared = Shared::new(store, options);
        let first: Option<Box<dyn Screen>> = match opening {
            Opening::Resume => None,
            Opening::Practice(series) => or_tell(Study::practise(series, &mut shared), &mut shared),
            Opening::Exam(seed) => or_tell(Study::sit(seed, &mut shared), &mut shared),
            Opening::Exercise(index) => Some(Box::new(Study::open(
                catalogue.courses[0].clone(),
                index,
                &mut shared,
            ))),
            Opening::Playground(texts) => {
                Some(Box::new(Playground::open(&texts, None, &mut shared)))
            }
        };
        let mut app = Self {
            home: Home::new(catalogue),
            shared,
            screens: first.into_iter().collect(),
            area: Rect::new(0, 0, width, height),
            status: Default::default(),
            footer: Footer::default(),
            has_quit: false,
        };
        app.go(None);
        app
    }

    /// A faulty pack leaves the last sound one in use.
    pub fn reload(&mut self, opened: Result<Course, Faults>) {
        match opened.map(Arc::new) {
            Ok(course) => {
                self.shared.store.attach(&course);
                self.home.replace(Ok(course.clone()));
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
                self.go(None);
            }
            Err(faults) => {
                let first = faults.problems.first().map(|problem| {
                    format!(
                        "{}{}",
                        problem
                            .line(&faults.source)
                            .map(|line| format!("Line {line}: "))
                            .unwrap_or_default(),
                        problem.sentences()
                    )
                });
                self.shared.tell(format!(
                    "The pack has a fault, so this is its last sound version. {}",
                    first.unwrap_or_default()
                ));
                self.home.replace(Err(faults));
            }
        }
    }

    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    pub fn quit(&mut self) {
        self.has_quit = true;
    }

    /// Saves for the last time. If that fails, gives the reason and the text at risk.
    pub fn close(&mut self) -> Option<String> {
        self.shared.jobs.cancel(|_| true);
        let reason = self.shared.store.save().err()?;
        let draft = self
            .screens
            .last()
            .and_then(|screen| screen.draft())
            .filter(|draft| !draft.trim().is_empty());
        Some(format!(
            "Your latest work was not saved. {reason}{}",
            draft
                .map(|draft| format!("\nThe editor held:\n{draft}"))
                .unwrap_or_default()
        ))
    }

    pub fn handle(&mut self, event: Event) {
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
            Event::Mouse(mouse) => self.point(mouse),
            Event::Resize(width, height) => self.area = Rect::new(0, 0, width, height),
            _ => {}
        }
    }

    pub fn finish(&mut self, ticket: &Ticket, outcome: Outcome) {
        if self.shared.jobs.finish(ticket) {
            match (outcome, &mut self.shared.overlay) {
                (Outcome::Reader(lines), Some(overlay)) => overlay.show(lines),
                (outcome, _) => self.with_screen(|screen, shared| screen.finish(outcome, shared)),
            }
        }
    }

    pub fn update(&mut self, action: Action) {
        if action == Action::Quit {
            return self.quit();
        }
        if let Some(mut overlay) = self.shared.overlay.take() {
            return match overlay.act(&action) {
                Reply::Choose(chosen) => self.update(chosen),
                Reply::Close => {}
                Reply::Stay => self.shared.overlay = Some(overlay),
            };
        }
        match action {
            Action::Help => {
                self.shared.overlay =
                    Some(Overlay::reader("Help", help::page(self.screens.is_empty())))
            }
            Action::Menu => {
                let listed = keys::active(&self.contexts(), |binding| {
                    !binding.help.is_empty()
                        && !matches!(binding.action, Action::Menu | Action::Back)
                });
                let items = listed.into_iter().map(|binding| MenuItem {
                    label: binding.help.to_owned(),
                    key: binding
                        .keys
                        .first()
                        .map(|key| key.name(false))
                        .unwrap_or_default(),
                    action: binding.action.clone(),
                });
                self.shared.overlay = Some(Overlay::menu("Commands", "", items.collect()));
            }
            Action::ListLessons => {
                common_actions::read_lesson(None, Notation::default(), &mut self.shared)
            }
            Action::ReadLesson(name) => common_actions::read_lesson(
                built_in::lesson(name),
                Notation::default(),
                &mut self.shared,
            ),
            Action::Save => {
                self.shared.save();
                self.shared.notice = self
                    .shared
                    .trouble
                    .is_none()
                    .then(|| "Saved. Your work is saved as you type.".to_owned());
            }
            Action::ListNotations => {
                let own = Notation::ALL.map(|notation| {
                    MenuItem::new(
                        format!("{}   ({})", notation.signs(), notation.name()),
                        Action::UseNotation(Some(notation)),
                    )
                });
                let items = own.into_iter().chain([MenuItem::new(
                    "As each pack prefers",
                    Action::UseNotation(None),
                )]);
                self.shared.overlay = Some(Overlay::menu(
                    "Notation",
                    "The signs that the tutor prints. You can always type any of them.",
                    items.collect(),
                ));
            }
            Action::UseNotation(notation) => {
                self.shared.notation = notation;
                self.shared.store.change_session(|session| {
                    session.notation = notation.map(|notation| notation.name().to_owned())
                });
                self.go(None);
            }
            action => {
                let next = self.with_screen(|screen, shared| screen.act(action, shared));
                self.follow(next);
            }
        }
    }

    pub fn settle(&mut self) {
        let lines = self
            .shared
            .status()
            .map(|text| {
                lay_out(
                    &Page::of(text),
                    &mut self
                        .shared
                        .theme
                        .room(usize::from(self.area.width).saturating_sub(2), 0),
                )
            })
            .unwrap_or_default();
        let [body, status, footer] = Layout::vertical([
            Constraint::Fill(1),
            Constraint::Length(lines.len().min(3) as u16),
            Constraint::Length(1),
        ])
        .areas(self.area);
        self.status = (status, lines);
        self.with_screen(|screen, shared| screen.settle(body, shared));
        if let Some(overlay) = &mut self.shared.overlay {
            overlay.settle(body, &mut self.shared.jobs, self.shared.theme);
        }
        self.footer = Footer::new(
            &self.contexts(),
            self.shared.overlay.is_some(),
            footer,
            self.shared.theme,
        );
    }

    pub fn draw(&self, frame: &mut Frame) {
        // The terminal may have been resized since the last event that we saw.
        if self.area.width < SMALLEST.0
            || self.area.height < SMALLEST.1
            || frame.area().union(self.area) != frame.area()
        {
            return frame.render_widget(
                Paragraph::new("Please make the window larger. Ctrl+C quits.")
                    .wrap(Wrap { trim: true }),
                frame.area(),
            );
        }
        self.screen().draw(frame, &self.shared);
        let lines: Vec<_> = self
            .status
            .1
            .iter()
            .map(|line| {
                self.shared
                    .theme
                    .line(&Text::literal(" ").then(line.clone()))
            })
            .collect();
        frame.render_widget(Paragraph::new(lines), self.status.0);
        self.footer.draw(frame);
        if let Some(overlay) = &self.shared.overlay {
            overlay.draw(frame, self.shared.theme);
        }
    }

    fn contexts(&self) -> Vec<Context> {
        let mut contexts = self
            .shared
            .overlay
            .as_ref()
            .map_or_else(|| self.screen().contexts(), Overlay::contexts);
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
        match self
            .shared
            .overlay
            .as_mut()
            .map(|overlay| overlay.input(&input))
        {
            Some(Some(chosen)) => {
                self.shared.overlay = None;
                self.update(chosen);
            }
            Some(None) => {}
            None => self.with_screen(|screen, shared| screen.input(input, shared)),
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        let sideways = mouse
            .modifiers
            .contains(crossterm::event::KeyModifiers::SHIFT);
        let pointer = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => Pointer::Click,
            MouseEventKind::ScrollDown if !sideways => Pointer::Wheel(1, 0),
            MouseEventKind::ScrollUp if !sideways => Pointer::Wheel(-1, 0),
            MouseEventKind::ScrollDown | MouseEventKind::ScrollRight => Pointer::Wheel(0, 1),
            MouseEventKind::ScrollUp | MouseEventKind::ScrollLeft => Pointer::Wheel(0, -1),
            _ => return,
        };
        if let Some(action) = self
            .footer
            .action_at(at)
            .filter(|_| pointer == Pointer::Click)
        {
            return self.update(action);
        }
        match self
            .shared
            .overlay
            .as_mut()
            .map(|overlay| overlay.point(pointer, at))
        {
            Some(action) => action.into_iter().for_each(|action| self.update(action)),
            None => {
                let next = self.with_screen(|screen, shared| screen.point(pointer, at, shared));
                self.follow(next);
            }
        }
    }

    fn follow(&mut self, next: Move) {
        if matches!(next, Move::Leave | Move::Swap(_)) {
            self.screens.pop();
        }
        match next {
            Move::Stay => {}
            Move::Leave => self.go(None),
            Move::Enter(screen) | Move::Swap(screen) => self.go(Some(screen)),
        }
    }

    fn go(&mut self, screen: Option<Box<dyn Screen>>) {
        self.screens.extend(screen);
        self.shared.jobs.cancel(|_| true);
        self.with_screen(|screen, shared| screen.refresh(shared));
        self.shared.pass_on_notices();
        self.settle();
    }
}
