//! Plays a student at a terminal: sends events to the app, and reads what it draws.

use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Size};
use ratatui::style::Modifier;

use crate::course::Course;
use crate::course::catalogue::{Catalogue, locate};
use crate::progress::Store;
use crate::tests::support::packs;
use crate::tui::app::App;
use crate::tui::jobs::Lanes;
use crate::tui::options::{Opening, Options};

pub const USUAL: Options = Options {
    ascii: false,
    colour: true,
    notation: None,
};

/// An outcome may call for another job, but a screen that needs this many rounds never rests.
const MOST_ROUNDS_OF_JOBS: usize = 20;

// The places of the exercises in the sample pack.
pub const WRITE_REGEX: usize = 0;
pub const CONVERT_DFA: usize = 1;
pub const WRITE_DFA: usize = 2;

const SAMPLE_PACK: &str = r#"
[[exercise]]
id = "ends"
kind = "regex"
title = "Ends in ab"
prompt = "All words that end in `ab`."
solution = "(a|b)*ab"
hints = ["What may come before the last two symbols?"]
explanation = "Anything, then the ending."

[[exercise]]
id = "odd"
kind = "regex"
prompt = "Convert this DFA."
given = "  a b\n->e e o\n*o o e"

[[exercise]]
id = "table"
kind = "dfa"
prompt = "Accept the words that end in `a`."
solution = "(a|b)*a"
"#;

pub struct Driver {
    pub app: App,
    size: Size,
    /// It moves only when a test says so.
    now: Instant,
    pub home: tempfile::TempDir,
}

pub fn sample_catalogue() -> Catalogue {
    Catalogue::of(packs::course(SAMPLE_PACK).unwrap())
}

impl Driver {
    pub fn new(catalogue: Catalogue, opening: Opening, options: Options) -> Self {
        let home = tempfile::tempdir().unwrap();
        let store = Store::open(Some(home.path().to_owned()));
        let size = Size::new(80, 24);
        let app = App::new(catalogue, store, options, opening, size);
        let mut driver = Self {
            app,
            size,
            now: Instant::now(),
            home,
        };
        driver.run_jobs();
        driver
    }

    /// At an exercise of the sample pack.
    pub fn at(exercise: usize) -> Self {
        Self::new(sample_catalogue(), Opening::Exercise(exercise), USUAL)
    }

    pub fn at_built_in(pack: &str, id: &str) -> Self {
        let course = Course::open(&locate(pack, None).unwrap()).unwrap();
        let opening = Opening::Exercise(course.position(id).unwrap());
        Self::new(Catalogue::of(course), opening, USUAL)
    }

    /// Quits, and starts again with the same progress, at an exercise of the sample pack.
    pub fn restart(&mut self, exercise: usize) -> &mut Self {
        assert_eq!(self.app.close(), None);
        let store = Store::open(Some(self.home.path().to_owned()));
        let opening = Opening::Exercise(exercise);
        self.app = App::new(sample_catalogue(), store, USUAL, opening, self.size);
        self.run_jobs();
        self
    }

    /// At the first exercise of a pack with these entries.
    pub fn in_pack(entries: &str) -> Self {
        let catalogue = Catalogue::of(packs::course(entries).unwrap());
        Self::new(catalogue, Opening::Exercise(0), USUAL)
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        if let Event::Resize(width, height) = event {
            self.size = Size::new(width, height);
        }
        self.app.handle(event, self.now);
        self.run_jobs();
        self
    }

    pub fn key(&mut self, code: KeyCode) -> &mut Self {
        self.key_with(code, KeyModifiers::NONE)
    }

    pub fn key_with(&mut self, code: KeyCode, modifiers: KeyModifiers) -> &mut Self {
        self.send(Event::Key(KeyEvent::new(code, modifiers)))
    }

    pub fn ctrl(&mut self, letter: char) -> &mut Self {
        self.key_with(KeyCode::Char(letter), KeyModifiers::CONTROL)
    }

    pub fn write(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            match character {
                '\n' => self.key(KeyCode::Enter),
                _ => self.key(KeyCode::Char(character)),
            };
        }
        self
    }

    /// Selects the whole answer and pastes over it.
    pub fn paste_over(&mut self, text: &str) -> &mut Self {
        self.key_with(KeyCode::Home, KeyModifiers::CONTROL);
        self.key_with(KeyCode::End, KeyModifiers::CONTROL | KeyModifiers::SHIFT);
        self.send(Event::Paste(text.to_owned()))
    }

    pub fn mouse(&mut self, kind: MouseEventKind, on: &str) -> &mut Self {
        self.mouse_at(kind, self.find(on))
    }

    pub fn mouse_at(&mut self, kind: MouseEventKind, at: Position) -> &mut Self {
        self.send(Event::Mouse(MouseEvent {
            kind,
            column: at.x,
            row: at.y,
            modifiers: KeyModifiers::NONE,
        }))
    }

    pub fn click(&mut self, on: &str) -> &mut Self {
        self.click_at(self.find(on))
    }

    /// Long enough after the last click not to make a double one.
    pub fn click_at(&mut self, at: Position) -> &mut Self {
        self.now += Duration::from_secs(1);
        self.mouse_at(MouseEventKind::Down(MouseButton::Left), at)
    }

    /// Where a text first begins on the screen.
    pub fn find(&self, text: &str) -> Position {
        let screen = self.screen();
        for (row, line) in screen.lines().enumerate() {
            if let Some(offset) = line.find(text) {
                let column = line[..offset].chars().count();
                return Position::new(column as u16, row as u16);
            }
        }
        panic!("no {text} in\n{screen}");
    }

    pub fn buffer(&self) -> Buffer {
        let backend = TestBackend::new(self.size.width, self.size.height);
        let mut terminal = Terminal::new(backend).unwrap();
        let drawn = terminal.draw(|frame| self.app.draw(frame)).unwrap();
        drawn.buffer.clone()
    }

    pub fn screen(&self) -> String {
        let width = usize::from(self.size.width).max(1);
        let mut screen = String::new();
        for row in self.buffer().content.chunks(width) {
            let line: String = row.iter().map(Cell::symbol).collect();
            screen += line.trim_end();
            screen.push('\n');
        }
        screen
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no \"{text}\" in\n{screen}");
        self
    }

    #[track_caller]
    pub fn hides(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(!screen.contains(text), "\"{text}\" in\n{screen}");
        self
    }

    /// The cells that are drawn in this way, run together.
    pub fn text_with(&self, modifier: Modifier) -> String {
        let buffer = self.buffer();
        let cells = buffer
            .content
            .iter()
            .filter(|cell| cell.modifier.contains(modifier));
        cells.map(Cell::symbol).collect()
    }

    /// The stored text of an exercise in the test's own pack.
    pub fn draft(&self, exercise: &str) -> Option<&str> {
        self.app
            .shared
            .store
            .record("trial", exercise)
            .draft
            .as_deref()
    }

    fn run_jobs(&mut self) {
        for _ in 0..MOST_ROUNDS_OF_JOBS {
            self.app.settle();
            let jobs = self.app.shared.jobs.take(Lanes::All);
            if jobs.is_empty() {
                return;
            }
            for job in jobs {
                let outcome = (job.work)();
                self.app.finish(&job.ticket, outcome);
            }
        }
        panic!("the screen keeps asking for work");
    }
}
