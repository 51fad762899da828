//! The screens under snapshot, driven through the real update loop with jobs run in place.

pub mod journeys;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier};

use super::app::App;
use super::{Opening, Options};
use crate::course::catalogue::Catalogue;
use crate::progress::Store;
use crate::tests::support::packs;

pub const PLAIN: Options = Options {
    ascii: false,
    colour: true,
    notation: None,
};

const ENTRIES: &str = r#"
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
    size: (u16, u16),
    pub home: tempfile::TempDir,
}

impl Driver {
    pub fn new(catalogue: Catalogue, opening: Opening, options: Options) -> Self {
        let home = tempfile::tempdir().unwrap();
        let app = App::new(
            catalogue,
            Store::open(Some(home.path().to_owned())),
            options,
            opening,
            (80, 24),
        );
        let mut driver = Self {
            app,
            size: (80, 24),
            home,
        };
        driver.run_jobs();
        driver
    }

    fn at(exercise: usize) -> Self {
        Self::new(
            Catalogue::of(packs::course(ENTRIES).unwrap()),
            Opening::Exercise(exercise),
            PLAIN,
        )
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        if let Event::Resize(width, height) = event {
            self.size = (width, height);
        }
        self.app.handle(event);
        self.run_jobs();
        self
    }

    pub fn key(&mut self, code: KeyCode) -> &mut Self {
        self.send(Event::Key(code.into()))
    }

    pub fn ctrl(&mut self, letter: char) -> &mut Self {
        self.send(Event::Key(KeyEvent::new(
            KeyCode::Char(letter),
            KeyModifiers::CONTROL,
        )))
    }

    pub fn write(&mut self, text: &str) -> &mut Self {
        text.chars().for_each(|character| {
            _ = self.key(if character == '\n' {
                KeyCode::Enter
            } else {
                KeyCode::Char(character)
            })
        });
        self
    }

    /// Selects the whole answer and pastes over it.
    pub fn paste_over(&mut self, text: &str) -> &mut Self {
        self.send(Event::Key(KeyEvent::new(
            KeyCode::Home,
            KeyModifiers::CONTROL,
        )));
        self.send(Event::Key(KeyEvent::new(
            KeyCode::End,
            KeyModifiers::CONTROL | KeyModifiers::SHIFT,
        )));
        self.send(Event::Paste(text.to_owned()))
    }

    fn mouse(&mut self, kind: MouseEventKind, on: &str) -> &mut Self {
        let screen = self.screen();
        let (row, line) = screen
            .lines()
            .enumerate()
            .find(|(_, line)| line.contains(on))
            .unwrap_or_else(|| panic!("no {on} in\n{screen}"));
        let column = line[..line.find(on).unwrap()].chars().count();
        self.send(Event::Mouse(MouseEvent {
            kind,
            column: column as u16,
            row: row as u16,
            modifiers: KeyModifiers::NONE,
        }))
    }

    fn click(&mut self, on: &str) -> &mut Self {
        self.mouse(MouseEventKind::Down(MouseButton::Left), on)
    }

    pub fn buffer(&self) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        terminal
            .draw(|frame| self.app.draw(frame))
            .unwrap()
            .buffer
            .clone()
    }

    pub fn screen(&self) -> String {
        let buffer = self.buffer();
        buffer
            .content
            .chunks(usize::from(self.size.0).max(1))
            .map(|row| {
                row.iter()
                    .map(|cell| cell.symbol())
                    .collect::<String>()
                    .trim_end()
                    .to_owned()
                    + "\n"
            })
            .collect()
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        assert!(
            self.screen().contains(text),
            "no \"{text}\" in\n{}",
            self.screen()
        );
        self
    }

    #[track_caller]
    pub fn hides(&mut self, text: &str) -> &mut Self {
        assert!(
            !self.screen().contains(text),
            "\"{text}\" in\n{}",
            self.screen()
        );
        self
    }

    fn underlined(&self) -> String {
        self.buffer()
            .content
            .iter()
            .filter(|cell| cell.modifier.contains(Modifier::UNDERLINED))
            .map(|cell| cell.symbol())
            .collect()
    }

    fn run_jobs(&mut self) {
        for _ in 0..20 {
            self.app.settle();
            let jobs = self.app.shared.jobs.take(|_| true);
            if jobs.is_empty() {
                return;
            }
            jobs.into_iter()
                .for_each(|job| self.app.finish(&job.ticket, (job.work)()));
        }
        panic!("the screen keeps asking for work");
    }
}

#[test]
fn a_wrong_answer_a_hint_and_a_right_answer() {
    let mut driver = Driver::at(0);
    insta::assert_snapshot!("wrong", driver.write("a*b\n").ctrl('t').screen());
    insta::assert_snapshot!("product", driver.key(KeyCode::Tab).screen());
    insta::assert_snapshot!("solved", driver.ctrl('u').write("(a+b)*ab\n").screen());
    insta::assert_snapshot!("home", driver.key(KeyCode::Esc).screen());
}

#[test]
fn the_solution_comes_only_after_the_hints_and_a_yes() {
    let mut driver = Driver::at(0);
    (0..8).for_each(|_| _ = driver.ctrl('t').hides("(a|b)*ab"));
    driver
        .shows("Show the solution?")
        .key(KeyCode::Enter)
        .hides("(a|b)*ab")
        .ctrl('t')
        .write("y")
        .shows("(a|b)*ab")
        .shows("Anything, then the ending.");
    assert!(!driver.app.shared.store.record("trial", "ends").solved);
}

#[test]
fn hints_open_the_steps_which_go_back_and_forward() {
    let mut driver = Driver::at(1);
    insta::assert_snapshot!("given", driver.screen());
    insta::assert_snapshot!("steps", driver.ctrl('t').ctrl('t').screen());
    driver
        .key(KeyCode::PageUp)
        .shows("◀ 1/2 ▶")
        .click("PgDn")
        .shows("◀ 2/2 ▶");
}

#[test]
fn a_word_is_tried_and_its_run_stepped() {
    let mut driver = Driver::at(1);
    let lit = |driver: &Driver| {
        driver
            .buffer()
            .content
            .iter()
            .filter(|cell| cell.modifier.contains(Modifier::REVERSED))
            .map(|cell| cell.symbol().trim())
            .collect::<String>()
    };
    driver
        .write("b")
        .ctrl('w')
        .write("ab")
        .shows("ab is in the language, but your")
        .shows("ab▸  in o: accepts");
    assert_eq!(
        lit(&driver),
        "Givenbooo",
        "the move on b, and o in the diagram and the table"
    );
    driver
        .key(KeyCode::PageUp)
        .shows("a▸b  in e")
        .key(KeyCode::Esc)
        .hides("Try a word");
}

#[test]
fn errors_are_live_and_the_diagram_stays() {
    let mut driver = Driver::at(2);
    driver
        .write("q1")
        .shows("read as a partial DFA")
        .write("7")
        .shows("line 2: q17 has no row")
        .shows("─▶│ q0");
    assert_eq!(driver.underlined(), "q17");
    driver.ctrl('z').hides("no row").ctrl('y').shows("no row");
}

#[test]
fn altgr_types_releases_do_not_and_pastes_are_cleaned() {
    let mut driver = Driver::at(0);
    driver.write("a").send(Event::Key(KeyEvent::new(
        KeyCode::Char('|'),
        KeyModifiers::CONTROL | KeyModifiers::ALT,
    )));
    driver
        .send(Event::Key(KeyEvent::new_with_kind(
            KeyCode::Char('x'),
            KeyModifiers::NONE,
            KeyEventKind::Release,
        )))
        .send(Event::Paste("b\u{1b}\rb\r\n".into()))
        .write("x")
        .ctrl('h');
    assert_eq!(
        driver
            .app
            .shared
            .store
            .record("trial", "ends")
            .draft
            .as_deref(),
        Some("a|b b")
    );
    driver
        .send(Event::Paste("a".repeat(2 << 20)))
        .shows("more than the 1 MB")
        .shows("a|b b");
    Driver::at(2)
        .paste_over(" a b\r->p q p\r*q q p")
        .ctrl('r')
        .shows("Correct");
}

#[test]
fn a_replaced_answer_can_be_brought_back() {
    let mut driver = Driver::at(2);
    let file = driver.home.path().join("answer.jff");
    std::fs::write(
        &file,
        "<structure><type>fa</type><state id='0' name='only'><initial/></state></structure>",
    )
    .unwrap();
    driver
        .paste_over("my own work")
        .ctrl('o')
        .write("missing\n")
        .shows("no such file")
        .ctrl('u')
        .write(file.to_str().unwrap())
        .write("\n")
        .shows("->only");
    driver
        .ctrl('k')
        .click("Bring back")
        .click("my own work")
        .hides("->only");
}

#[test]
fn the_mouse_opens_selects_and_scrolls() {
    let mut driver = Driver::at(0);
    driver
        .click("Esc")
        .click("Convert this DFA")
        .shows("2 of 3")
        .click("Product")
        .shows("Check your answer to see");
    driver.click("^G").hides("eps   ()");
    (0..22).for_each(|_| _ = driver.mouse(MouseEventKind::ScrollDown, "Help"));
    driver.shows("▲▼ more");
}

#[test]
fn search_finds_exercises_by_any_word() {
    Driver::at(0)
        .key(KeyCode::Esc)
        .write("/END dfa")
        .shows("1 found")
        .write("\n")
        .shows("3 of 3");
}

#[test]
fn without_colour_none_is_set_and_in_ascii_nothing_else_is_drawn() {
    let mut driver = Driver::new(
        Catalogue::of(packs::course(ENTRIES).unwrap()),
        Opening::Exercise(1),
        Options {
            ascii: true,
            colour: false,
            notation: None,
        },
    );
    insta::assert_snapshot!("ascii", driver.write("a*b|eps\n").screen());
    for key in [
        KeyCode::Tab,
        KeyCode::Tab,
        KeyCode::F(1),
        KeyCode::End,
        KeyCode::Esc,
        KeyCode::Esc,
        KeyCode::Char('p'),
    ] {
        assert!(driver.key(key).screen().is_ascii(), "{}", driver.screen());
        assert!(
            driver
                .buffer()
                .content
                .iter()
                .all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset))
        );
    }
}

#[test]
fn any_size_draws_and_a_narrow_window_shows_one_column() {
    let mut driver = Driver::at(1);
    driver
        .send(Event::Resize(1, 1))
        .write("a")
        .send(Event::Resize(30, 9))
        .shows("larger")
        .send(Event::Resize(50, 20))
        .shows("read as a")
        .hides("Given")
        .key(KeyCode::Tab)
        .shows("Given");
}

#[test]
fn the_playground_shows_everything_live() {
    let mut driver = Driver::at(0);
    driver
        .key(KeyCode::Esc)
        .write("p(a|b)*b")
        .key(KeyCode::BackTab)
        .write("a*b")
        .key(KeyCode::Tab)
        .shows("In A")
        .key(KeyCode::Tab)
        .shows("A as an NFA");
    insta::assert_snapshot!("playground", driver.key(KeyCode::Tab).screen());
    driver
        .ctrl('r')
        .click("A to a right-linear grammar")
        .shows("S → aS | bA");
    driver
        .ctrl('r')
        .key(KeyCode::End)
        .write("\nb=00\n")
        .shows("h(b) = 00");
    driver
        .ctrl('k')
        .click("Choose the signs")
        .click("+ λ")
        .ctrl('r')
        .click("A to a regular expression")
        .shows("(a+b)*b");
    driver.key(KeyCode::Esc).write("p").shows("(a|b)*b");
}
