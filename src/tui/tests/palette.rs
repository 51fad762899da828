//! The palette and the other menus, the help, lessons, and the home screen's exam and mastery.

use std::collections::BTreeSet;
use std::sync::Arc;

use crossterm::event::{Event, KeyCode};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::layout::Position;
use ratatui::style::Modifier;

use super::driver::{Driver, USUAL, WRITE_DFA, WRITE_REGEX};
use crate::authoring::audit::audit;
use crate::course::catalogue::Catalogue;
use crate::course::exercise::Exercise;
use crate::document::Block;
use crate::lesson::built_in;
use crate::notation::style::Style;
use crate::practice::{Series, generators};
use crate::tests::support::packs;
use crate::tui::keys::Action;
use crate::tui::options::{Opening, Options};
use crate::tui::overlay::{MenuItem, Overlay};

const PLAINEST: Options = Options {
    ascii: true,
    colour: false,
    ..USUAL
};

fn at_home(options: Options) -> Driver {
    Driver::new(Catalogue::load(None), Opening::Resume, options)
}

fn cursor(driver: &Driver) -> Position {
    let size = driver.buffer().area;
    let mut terminal = Terminal::new(TestBackend::new(size.width, size.height)).unwrap();
    terminal.draw(|frame| driver.app.draw(frame)).unwrap();
    terminal.get_cursor_position().unwrap()
}

#[test]
fn the_palette_shows_what_is_typed_and_runs_the_best_match() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver.ctrl('k').shows("Try a word");
    let line = driver.find("Search:");

    driver.write("hnt nxt").shows("Search: hnt nxt");
    driver.shows("›Take the next hint").hides("Try a word");
    assert_eq!(driver.find("Search:"), line);
    let end = line.x + "Search: hnt nxt".len() as u16;
    assert_eq!(cursor(&driver), Position::new(end, line.y));

    driver.write("\n").shows("Hint 1");
    assert_eq!(driver.draft("ends"), None);
}

#[test]
fn matched_letters_are_underlined_without_colour_and_after_a_wider_stand_in() {
    let mut driver = at_home(PLAINEST);
    driver.app.update(Action::ListLessons);
    driver
        .write("epsnond")
        .shows("Removing eps and nondeterminism");
    assert_eq!(driver.text_with(Modifier::UNDERLINED), "epsnond");
}

#[test]
fn a_search_that_finds_nothing_says_so_and_can_be_mended() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver.ctrl('k').write("undoqq\n").shows("Nothing matches");
    driver.key(KeyCode::Backspace).key(KeyCode::Backspace);
    driver.shows("›Undo").hides("Nothing matches");

    driver.ctrl('u').hides("undo").shows("Try a word");
    driver.send(Event::Paste("soluton\n".to_owned()));
    driver.key(KeyCode::Left).key(KeyCode::Left).write("i");
    driver.shows("Search: solution").click("Show the solution");
    driver.shows("Are you sure?");
}

#[test]
fn a_command_is_found_by_its_key_and_by_its_word_in_the_footer() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver.ctrl('k').write("ctrl+y").shows("›Redo");
    driver.ctrl('u').write("help").shows("›Show the keys");
}

#[test]
fn on_the_home_screen_a_letter_in_the_palette_searches() {
    let mut driver = at_home(USUAL);
    driver.ctrl('k').write("p").shows("Search: p");
    driver.write("layg").shows("›Open the playground");
}

#[test]
fn a_menu_with_letters_chooses_by_them_and_can_open_on_any_item() {
    let mut driver = Driver::at(WRITE_REGEX);
    let items = vec![
        MenuItem::new("Stay", Action::Nothing).with_key("s"),
        MenuItem::new("Be helped", Action::Hint).with_key("y"),
    ];
    driver.app.shared.overlay = Some(Overlay::menu("Which", "", items).with_selected(1));
    driver.ctrl('y').shows("›Be helped").hides("Search:");
    driver.write("Y").shows("Hint 1");
}

#[test]
fn help_lists_the_keys_of_the_editor() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver.send(Event::Resize(100, 200)).ctrl('g');
    for key in [
        "Ctrl+A",
        "Ctrl+E",
        "Ctrl+U",
        "Ctrl+X",
        "Ctrl+V",
        "Alt+Backspace",
    ] {
        driver.shows(key);
    }
    driver.shows("Copy the selection");
}

#[test]
fn help_explains_a_table_and_lists_each_of_its_commands_once() {
    let mut driver = Driver::at(WRITE_DFA);
    driver.send(Event::Resize(100, 200)).ctrl('g');
    driver.shows("In a table").shows("Typing replaces a cell");
    assert_eq!(driver.screen().matches("Note what this state").count(), 1);
}

/// The lesson's title, and the heading at which it opens.
fn opening(exercise: &Exercise) -> String {
    let lesson = built_in::for_exercise(exercise).unwrap();
    let opened = lesson.opened_for(exercise, Style::default());
    match opened.heading.map(|at| &opened.page.blocks[at]) {
        Some(Block::Heading(heading)) => format!("{}: {heading}", lesson.title()),
        _ => panic!("no section teaches {}", exercise.id),
    }
}

fn generated(name: &str, seed: u64) -> Arc<Exercise> {
    let series = Series::named(Some(name), 1, seed).unwrap();
    series.current().course().unwrap().exercises.remove(0)
}

#[test]
fn every_built_in_and_generated_exercise_has_a_section_that_teaches_it() {
    let mut exercises = packs::built_in();
    exercises.extend(generators::ALL.iter().map(|one| generated(one.name, 1)));
    for exercise in exercises {
        let lesson = built_in::for_exercise(&exercise).unwrap();
        assert!(lesson.section_for(&exercise).is_some(), "{}", exercise.id);
    }
}

#[test]
fn the_section_follows_the_kind_and_what_is_given() {
    let exercises = packs::built_in();
    for (id, ending) in [
        ("subset-first", ": The subset construction"),
        ("first-subsets", ": The subset construction"),
        ("merge-twins", ": Minimising a DFA"),
        ("even-as", ": Designing a DFA"),
        ("arden-first", ": outgoing equations"),
        ("arden-incoming", ": incoming equations"),
        ("preimage", ": Homomorphism"),
        ("from-dfa", ": From automaton to grammar"),
        ("from-expression", ": From expression to grammar"),
        ("ends-00", "Writing expressions: Writing expressions"),
    ] {
        let exercise = exercises.iter().find(|one| one.id == id).unwrap();
        let opening = opening(exercise);
        assert!(opening.ends_with(ending), "{id}: {opening}");
    }
    // Their topic's lesson does not teach these.
    for name in ["rounds", "min-dfa"] {
        assert!(opening(&generated(name, 1)).ends_with(": Minimising a DFA"));
    }
}

#[track_caller]
fn assert_at_top_of_lesson(driver: &Driver, heading: &str) {
    let first_row = driver.find("╭ Lesson").y + 1;
    let screen = driver.screen();
    let line = screen.lines().nth(usize::from(first_row)).unwrap();
    assert!(line.contains(&format!("│ {heading}  ")), "{screen}");
}

#[test]
fn a_lesson_opens_at_its_section_with_the_rest_above() {
    let mut driver = at_home(USUAL);
    driver.write("/subset-first").key(KeyCode::Enter);
    driver.key(KeyCode::Esc).ctrl('l').hides("kinds:");
    assert_at_top_of_lesson(&driver, "The subset construction");

    driver.send(Event::Resize(50, 30));
    assert_at_top_of_lesson(&driver, "The subset construction");
    driver.key(KeyCode::Home).shows("Guessing and");
    driver.send(Event::Resize(80, 24)).shows("Guessing and");
}

fn pack_with_lesson(kinds: &str) -> String {
    format!(
        "lesson = '''\n# Week 3\n\nWelcome.\n\n# Method\n\nNot this.\n\n\
         # Method <!-- kinds: {kinds} -->\n\nBut this.\n'''\n{}",
        packs::exercise_entry("regex", "solution = 'a'")
    )
}

#[test]
fn an_authors_lesson_opens_at_its_section_even_if_that_is_short_and_last() {
    let mut driver = Driver::in_pack(&pack_with_lesson("regex"));
    driver.ctrl('l').shows("Lesson · Week 3");
    assert_at_top_of_lesson(&driver, "Method");
    driver.shows("But this.").hides("Not this.");
    driver.key(KeyCode::PageUp).shows("Welcome.");
}

#[test]
fn pack_check_reports_an_unknown_kind_in_a_lesson() {
    let course = packs::course(&pack_with_lesson("regexp")).unwrap();
    let faults = audit(course.pack).err().unwrap().to_string();
    assert!(faults.contains("Did you mean regex?"), "{faults}");
}

#[test]
fn an_exam_is_started_and_resumed_only_after_a_yes() {
    let mut driver = at_home(USUAL);
    driver.write("e").shows("Start a mock exam?").write("\n");
    assert_eq!(driver.app.shared.store.session().exam, None);

    driver.write("ey").shows("1 of 10").key(KeyCode::Esc);
    let seed = driver.app.shared.store.session().exam;
    driver.write("e").shows("mock exam in progress");
    driver.write("y").shows("1 of 10").key(KeyCode::Esc);
    driver.write("n").shows("1 of 10");
    assert_eq!(driver.app.shared.store.session().exam, seed);
}

/// The screen's first line that holds this text, from there on.
fn line_from(driver: &Driver, text: &str) -> String {
    let screen = driver.screen();
    let rest = &screen[screen.find(text).unwrap()..];
    rest.lines().next().unwrap().to_owned()
}

#[test]
fn one_two_and_three_solves_all_look_different() {
    for options in [USUAL, PLAINEST] {
        let series = Series::named(Some("regex"), 1, 7).unwrap();
        let mut banners = BTreeSet::new();
        for solves in 1..=3 {
            let opening = Opening::Practice(series.clone());
            let mut driver = Driver::new(Catalogue::load(None), opening, options);
            for seed in 7..7 + solves {
                let solution = generated("regex", seed).solution(Style::default());
                driver.paste_over(&solution.unwrap()).ctrl('r').ctrl('n');
            }
            driver.key(KeyCode::Esc).write("m").key(KeyCode::Down);

            let percent = 5 * solves;
            driver.shows(&format!("Mastery {percent}%"));
            driver.shows(&format!(" {solves} solved"));
            let selected = if options.ascii {
                ">Writing"
            } else {
                "›Writing"
            };
            assert!(line_from(&driver, selected).contains(&format!(" {percent}% ")));
            banners.insert(line_from(&driver, "m mastery"));
        }
        assert_eq!(banners.len(), 3);
    }
}
