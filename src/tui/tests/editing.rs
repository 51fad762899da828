//! Typing, pasting and replacing an answer, and the gaps that its shape allows.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::driver::{Driver, WRITE_DFA, WRITE_REGEX};
use crate::course::catalogue::Catalogue;
use crate::task::{AnswerShape, TableShape};
use crate::tui::widgets::editor::Editor;
use crate::tui::widgets::input::Input;

#[test]
fn altgr_types_releases_do_not_and_pastes_are_cleaned() {
    let mut driver = Driver::at(WRITE_REGEX);
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    let release = KeyEvent::new_with_kind(
        KeyCode::Char('x'),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    );
    driver
        .write("a")
        .key_with(KeyCode::Char('|'), alt_gr)
        .send(Event::Key(release))
        .send(Event::Paste("b\u{1b}\rb\r\n".into()))
        .write("x")
        .ctrl('h');
    assert_eq!(driver.draft("ends"), Some("a|b b"));

    driver
        .send(Event::Paste("a".repeat(2 << 20)))
        .shows("more than the 1 MB")
        .shows("a|b b");
    Driver::at(WRITE_DFA)
        .paste_over(" a b\r->p q p\r*q q p")
        .ctrl('r')
        .shows("Correct");
}

#[test]
fn a_replaced_answer_can_be_brought_back() {
    let mut driver = Driver::at(WRITE_DFA);
    let file = driver.home.path().join("answer.jff");
    let jflap = "<structure><type>fa</type>\
                 <state id='0' name='only'><initial/></state></structure>";
    std::fs::write(&file, jflap).unwrap();
    driver
        .paste_over("my own work!")
        .ctrl('o')
        .write("missing\n")
        .shows("no such file")
        .ctrl('u')
        .write(file.to_str().unwrap())
        .write("\n")
        .shows("only");
    driver
        .ctrl('k')
        .write("bring back\n")
        .click("my own work")
        .shows("│ my own work!");
}

/// What a new editor holds after one character is typed.
fn after_typing(character: char, text: &str, shape: AnswerShape) -> String {
    let mut editor = Editor::new(text, shape);
    editor.input(&Input::Key(KeyCode::Char(character).into()));
    editor.text().to_owned()
}

#[test]
fn the_shape_of_an_answer_says_whether_it_has_gaps() {
    assert_eq!(
        after_typing(
            'p',
            "  a  b\n->p  -  -",
            AnswerShape::Table(TableShape::Dfa)
        ),
        "  a  b\n->p  p  -"
    );
    assert_eq!(
        after_typing('a', "in: ?\nout: ?", AnswerShape::Steps),
        "in: a\nout: ?"
    );
    assert_eq!(
        after_typing('p', "q = a\n? = ?", AnswerShape::Steps),
        "q = a\np = ?"
    );
    for shape in [AnswerShape::Line, AnswerShape::Rules, AnswerShape::Free] {
        assert_eq!(after_typing('b', "a ? a ?", shape), "a ? a ?b");
    }
}

#[test]
fn typing_begins_in_a_gap_of_every_built_in_starter_that_has_one() {
    for course in Catalogue::load(None).courses {
        for exercise in &course.exercises {
            let starter = exercise.starter();
            let typed = after_typing('x', &starter, exercise.task.shape());
            let has_gap = ["?", "  -", "/-"].iter().any(|gap| starter.contains(gap));
            let has_replaced_a_sign = typed.len() == starter.len();
            assert_eq!(has_replaced_a_sign, has_gap, "{}:\n{typed}", exercise.id);
        }
    }
}

#[test]
fn a_table_in_a_one_line_answer_keeps_its_lines_and_its_dashes() {
    let mut driver = Driver::at(WRITE_REGEX);
    let file = driver.home.path().join("table.txt");
    std::fs::write(&file, "     a  b\n->p  p  -").unwrap();
    driver
        .ctrl('o')
        .write(file.to_str().unwrap())
        .write("\n")
        .shows("2 ->p  p  -");

    driver.write("x");
    assert_eq!(driver.draft("ends"), Some("     a  b\n->p  p  -x"));
}
