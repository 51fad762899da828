//! The text editor, the layout and the feedback, as a student meets them.

use crossterm::event::{Event, KeyCode, KeyModifiers};
use ratatui::style::Modifier;

use super::driver::{CONVERT_DFA, Driver, USUAL, WRITE_DFA, WRITE_REGEX};
use crate::course::catalogue::Catalogue;
use crate::tui::options::Opening;

const CLOSURES: &str = "[[exercise]]\nid = 'x'\nkind = 'closures'\nprompt = 'p'\n\
                        hints = ['Begin anywhere.']\n\
                        given = \"  a eps\\n->p - q\\nq r -\\n*r - -\"";

#[test]
fn lines_have_numbers_and_a_verdict_moves_to_its_line() {
    let mut driver = Driver::in_pack(CLOSURES);
    driver.paste_over("E(p) = {p,q}\nE(q) = {q,r}\nE(r) = {r}");
    driver
        .shows(" 1✓ E(p)")
        .shows(" 2✗ E(q)")
        .ctrl('r')
        .shows("Line 2");
    driver
        .ctrl('u')
        .write("E(q) = {q}")
        .ctrl('r')
        .shows("Correct.");
}

#[test]
fn a_line_that_is_typed_in_full_passes_over_the_signs_that_are_there() {
    let mut driver = Driver::in_pack(CLOSURES);
    driver.write("{p,q}\nq}\nr").shows("E(p) = {p,q}");
    driver.ctrl('r').shows("Correct.");
}

#[test]
fn once_working_has_begun_the_first_hint_is_about_the_next_step() {
    Driver::in_pack(CLOSURES).ctrl('t').shows("Begin anywhere.");
    Driver::in_pack(CLOSURES)
        .write("p,q")
        .ctrl('t')
        .shows("Hint 1")
        .hides("Begin anywhere.");
}

#[test]
fn long_lines_wrap_and_the_arrows_move_by_the_rows_shown() {
    let mut driver = Driver::in_pack(CLOSURES);
    let long = format!("# {}the end", "word ".repeat(30));
    driver
        .paste_over(&long)
        .shows("# word")
        .shows("end")
        .hides("more ╯");
    driver.key(KeyCode::Up).write("!");
    let draft = driver.draft("x").unwrap();
    assert!(
        draft
            .find('!')
            .is_some_and(|at| at > 2 && at < long.len() - 20),
        "{draft}"
    );
}

#[test]
fn a_word_is_not_run_through_an_earlier_answer() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver.write("ab").ctrl('w').write("ab").shows("accepts");
    driver
        .key(KeyCode::Esc)
        .write("(")
        .shows("last readable text");
    driver.ctrl('w').write("ab").hides("accepts").hides("▸");

    driver
        .key(KeyCode::Esc)
        .key(KeyCode::Esc)
        .write("pab(")
        .ctrl('w')
        .write("ab");
    driver.shows("last readable text").hides("accepts");
}

#[test]
fn enter_keeps_a_tried_word_in_view_until_the_next_is_typed() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver.write("ab").ctrl('w').write("ab\n").shows("ab▸");
    driver.write("b").shows("b▸").hides("ab▸");
}

#[test]
fn a_search_lists_the_exercise_with_that_title_first() {
    let mut driver = Driver::new(Catalogue::load(None), Opening::Resume, USUAL);
    driver
        .write("/find aab\n")
        .shows("› Find aab without guessing");
}

#[test]
fn ctrl_c_copies_a_selection_and_otherwise_quits() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver
        .write("ab")
        .key_with(KeyCode::Left, KeyModifiers::SHIFT)
        .ctrl('c');
    assert_eq!(driver.app.shared.clipboard.as_deref(), Some("b"));
    assert!(!driver.app.has_quit());
    driver.key(KeyCode::End).ctrl('v');
    assert_eq!(driver.draft("ends"), Some("abb"));
    assert!(driver.ctrl('c').app.has_quit());
}

#[test]
fn computed_hints_are_still_there_after_quitting() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver.write("a*b").ctrl('t').ctrl('t').ctrl('t');
    let hints = |driver: &Driver| {
        let screen = driver.screen();
        screen[screen.find("Hint 1").unwrap()..].to_owned()
    };
    let before = hints(&driver);
    assert!(before.contains("Hint 3"));
    assert_eq!(hints(driver.restart(WRITE_REGEX)), before);
    driver
        .ctrl('t')
        .shows("Hint 4")
        .write("b")
        .shows("before your edit");
}

#[test]
fn the_exam_lists_its_questions_and_does_not_read_working_back() {
    let mut driver = Driver::new(Catalogue::load(None), Opening::Exam(Some(3)), USUAL);
    driver
        .paste_over("a")
        .ctrl('t')
        .shows("Questions")
        .shows("answered")
        .shows("10.");
    driver.key(KeyCode::End).write("\n").shows("10 of 10");
    driver
        .ctrl('k')
        .write("next hint")
        .hides("Ctrl+T")
        .key(KeyCode::Esc);
    for _ in 0..10 {
        driver.hides("read as Lines").ctrl('p');
    }
}

#[test]
fn with_room_given_stands_beside_yours_and_a_table_beside_its_diagram() {
    let mut driver = Driver::at(CONVERT_DFA);
    driver.write("a*").send(Event::Resize(170, 40));
    let given = driver.find("╭ Given ─");
    assert_eq!(driver.find("╭ Yours").y, given.y);
    assert_eq!(driver.find("δ").y, given.y + 1);
    assert!(driver.find("δ").x > driver.find("─▶").x);

    driver
        .key(KeyCode::BackTab)
        .ctrl('f')
        .shows("δ │ a  b")
        .hides("Answer")
        .key(KeyCode::Esc);

    driver.send(Event::Resize(120, 40));
    assert!(driver.find("╭ Yours").y > driver.find("╭ Given ─").y);
    driver.send(Event::Resize(80, 24)).shows("Given  Yours");
}

#[test]
fn a_whole_table_comes_before_a_diagram_that_does_not_fit() {
    let mut given = "  a b\n->s0 s1 s5".to_owned();
    for state in 1..9 {
        given += &format!("\n*s{state} s{} s{}", (state + 1) % 9, (state + 5) % 9);
    }
    let entry =
        format!("[[exercise]]\nid = 'x'\nkind = 'regex'\nprompt = 'p'\ngiven = '''{given}'''");
    Driver::in_pack(&entry).shows("δ").shows("*s8 │ s0");
}

#[test]
fn many_hints_are_all_shown_while_there_is_room() {
    let hint = |number| format!("'Number {number} takes one line, but two in a narrow column.',");
    let hints: String = (1..=9).map(hint).collect();
    let mut driver = Driver::in_pack(&format!(
        "[[exercise]]\nid = 'x'\nkind = 'regex'\nprompt = 'p'\nsolution = 'a'\nhints = [{hints}]"
    ));
    for _ in 0..9 {
        driver.ctrl('t').shows("Hint 1/").hides("more: Shift+Tab");
    }
}

#[test]
fn zoom_lays_the_diagram_out_again() {
    let mut driver = Driver::at(WRITE_DFA);
    for state in 1..5 {
        driver.write(&format!("q{state}\n\n"));
    }
    let rows_of_states = |driver: &Driver| {
        let pane = usize::from(driver.find("╭ Yours").x);
        let screen = driver.screen();
        let in_pane = screen
            .lines()
            .map(|line| line.chars().skip(pane).collect::<String>());
        in_pane
            .filter(|line| line.contains("╭──") || line.contains("╭─┴"))
            .count()
    };
    assert!(rows_of_states(&driver) > 1);
    assert_eq!(rows_of_states(driver.ctrl('f')), 1);
}

#[test]
fn what_is_blamed_is_underlined_in_text_and_the_diagram_stays() {
    let mut driver = Driver::at(WRITE_DFA);
    driver.write("q1\nq1").key(KeyCode::F(2)).write("7");
    driver
        .shows("q17 has no")
        .shows("─▶│ q0")
        .shows("last readable text");
    assert_eq!(driver.text_with(Modifier::UNDERLINED), "q17");
    driver.ctrl('z').hides("has no").ctrl('y').shows("has no");
}
