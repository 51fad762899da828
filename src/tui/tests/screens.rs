//! What each screen shows as a student works with it, in part under snapshot.

use crossterm::event::{Event, KeyCode, MouseEventKind};
use ratatui::style::{Color, Modifier};

use super::driver::{CONVERT_DFA, Driver, USUAL, WRITE_REGEX, sample_catalogue};
use crate::course::catalogue::Catalogue;
use crate::notation::style::Style;
use crate::practice::Series;
use crate::practice::exam::Exam;
use crate::tests::support::packs;
use crate::tui::options::{Opening, Options};

#[test]
fn a_wrong_answer_a_hint_and_a_right_answer() {
    let mut driver = Driver::at(WRITE_REGEX);
    insta::assert_snapshot!("wrong", driver.write("a*b\n").ctrl('t').screen());
    insta::assert_snapshot!("product", driver.key(KeyCode::Tab).screen());
    insta::assert_snapshot!("solved", driver.ctrl('u').write("(a+b)*ab\n").screen());
    insta::assert_snapshot!("home", driver.key(KeyCode::Esc).screen());
}

#[test]
fn the_solution_comes_only_after_the_hints_and_a_yes() {
    let mut driver = Driver::at(WRITE_REGEX);
    for _ in 0..8 {
        driver.ctrl('t').hides("(a|b)*ab");
    }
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
    let mut driver = Driver::at(CONVERT_DFA);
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
    let mut driver = Driver::at(CONVERT_DFA);
    driver
        .write("b")
        .ctrl('w')
        .write("ab")
        .shows("ab is in the language, but your")
        .shows("ab▸  in o: accepts");
    assert_eq!(
        driver.text_with(Modifier::REVERSED).replace(' ', ""),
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
fn the_mouse_opens_selects_and_scrolls() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver
        .click("Esc")
        .click("Convert this DFA")
        .shows("2 of 3")
        .click("Product")
        .shows("Check your answer to see");
    driver.click("^G").hides("eps   ()");
    for _ in 0..22 {
        driver.mouse(MouseEventKind::ScrollDown, "Help");
    }
    driver.shows("▲▼ more");
}

#[test]
fn search_finds_exercises_by_any_word() {
    Driver::at(WRITE_REGEX)
        .key(KeyCode::Esc)
        .write("/END dfa")
        .shows("1 found")
        .write("\n")
        .shows("3 of 3");
}

#[test]
fn without_colour_none_is_set_and_in_ascii_nothing_else_is_drawn() {
    let options = Options {
        ascii: true,
        colour: false,
        notation: None,
    };
    let mut driver = Driver::new(sample_catalogue(), Opening::Exercise(CONVERT_DFA), options);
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
        let screen = driver.key(key).screen();
        assert!(screen.is_ascii(), "{screen}");
        for cell in &driver.buffer().content {
            assert_eq!(cell.fg, Color::Reset);
            assert_eq!(cell.bg, Color::Reset);
        }
    }
}

#[test]
fn any_size_draws_and_a_narrow_window_shows_one_column() {
    let mut driver = Driver::at(CONVERT_DFA);
    driver
        .send(Event::Resize(1, 1))
        .write("a")
        .send(Event::Resize(30, 9))
        .shows("larger")
        .send(Event::Resize(50, 14))
        .shows("read as a")
        .hides("Given")
        .key(KeyCode::Tab)
        .shows("Given");
}

#[test]
fn the_playground_shows_everything_live() {
    let mut driver = Driver::at(WRITE_REGEX);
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

#[test]
fn practice_goes_on_and_counts_towards_mastery() {
    let series = Series::named(Some("regex"), 1, 7).unwrap();
    let course = series.current().course().unwrap();
    let solution = course.exercises[0].solution(Style::default()).unwrap();
    let mut driver = Driver::new(Catalogue::load(None), Opening::Practice(series), USUAL);
    driver
        .shows("--seed 7")
        .write(&solution)
        .write("\n")
        .shows("Correct");
    driver
        .ctrl('n')
        .shows("--seed 8")
        .write("half done")
        .key(KeyCode::Esc)
        .shows("finish your practice");
    driver.write("m").key(KeyCode::Down).shows("Mastery 5%");
    insta::assert_snapshot!("mastery", driver.screen());
    driver.write("n").shows("--seed 8").shows("half done");
}

#[test]
fn an_exam_says_nothing_until_it_is_handed_in() {
    let solution = Exam::generate(3).unwrap().key.exercises[0]
        .solution(Style::default())
        .unwrap();
    let mut driver = Driver::new(Catalogue::load(None), Opening::Exam(Some(3)), USUAL);
    driver
        .paste_over(&solution)
        .ctrl('r')
        .shows("Not yet decided")
        .ctrl('k')
        .write("show the solution\n")
        .shows("no hints")
        .hides("Model");
    driver
        .key(KeyCode::Esc)
        .shows("go on with your mock exam")
        .write("n")
        .shows("1 of 10")
        .ctrl('d')
        .shows("answered 1 of 10");
    driver
        .write("y")
        .shows("10 of 100 points")
        .key(KeyCode::Esc)
        .shows("1 solved")
        .shows("Model");
    assert_eq!(driver.app.shared.store.session().exam, None);
}

#[test]
fn a_saved_pack_is_shown_at_once_and_a_faulty_one_changes_nothing() {
    let version = |prompt: &str| {
        packs::course(&format!(
            "[[exercise]]\nid = 'x'\nkind = 'regex'\nprompt = '{prompt}'\nsolution = 'a'"
        ))
    };
    let mut driver = Driver::new(
        Catalogue::of(version("Before").unwrap()),
        Opening::Exercise(0),
        USUAL,
    );
    driver.write("abab");

    driver.app.reload(version("After"));
    driver.key(KeyCode::End).shows("After").shows("abab");

    // The apostrophe ends the TOML string too early.
    driver.app.reload(version("it's"));
    driver
        .send(Event::FocusGained)
        .shows("After")
        .shows("Line 8");
}
