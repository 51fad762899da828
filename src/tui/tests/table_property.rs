//! Whatever keys are pressed in the table editor, the stored text reads back as the table on the
//! screen. The oracle reads the screen by its blanks, and the text with the checkers' own reader.

use std::collections::BTreeSet;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use fastrand::Rng;
use rayon::prelude::{IntoParallelIterator, ParallelIterator};

use super::driver::Driver;
use crate::course::exercise::Exercise;
use crate::notation::grid::Grid;
use crate::notation::object::{self, Written};
use crate::notation::reading::Reading;
use crate::notation::symbols;
use crate::tests::support::packs;

const KEYS_PER_ROUND: usize = 90;
const TYPED: &str = "qqqp00112ab,,,-*>#/{}()[]'. é|\\\"?=";
const WITH_CTRL: &str = "uxaezzy";
const KEYS: [KeyCode; 12] = [
    KeyCode::Enter,
    KeyCode::Enter,
    KeyCode::Enter,
    KeyCode::Tab,
    KeyCode::Up,
    KeyCode::Down,
    KeyCode::Left,
    KeyCode::Right,
    KeyCode::Home,
    KeyCode::End,
    KeyCode::Backspace,
    KeyCode::Delete,
];
const EXERCISES: [&str; 6] = [
    "kind = 'dfa'\nsolution = 'ab'",
    "kind = 'nfa'\nsolution = 'ab'",
    "kind = 'mealy'\nsolution = \" a b\\n->p p/0 p/1\"",
    "kind = 'moore'\nsolution = \" a b out\\n->p p p 1\"",
    "kind = 'subset'\ngiven = \" a b\\n->p p q\\n*q - -\"",
    "kind = 'pairs'\ngiven = \" a b\\n->*p p p\"\nother = \" a b\\n->*q q q\"",
];

fn random_key(random: &mut Rng) -> KeyEvent {
    let mut sign = |among: &str| random.choice(among.chars().collect::<Vec<_>>()).unwrap();
    let typed = KeyCode::Char(sign(TYPED));
    let command = KeyCode::Char(sign(WITH_CTRL));
    match random.u8(..10) {
        0 => KeyEvent::new(command, KeyModifiers::CONTROL),
        1..=3 => KEYS[random.usize(..KEYS.len())].into(),
        _ => typed.into(),
    }
}

/// The words of each line in the answer box, without line numbers and the cursor's brackets.
fn lines_on_screen(driver: &Driver) -> Vec<Vec<String>> {
    let corner = driver.find("╭ Answer");
    let buffer = driver.buffer();
    let mut lines = Vec::new();
    for y in (corner.y + 1..).take_while(|&y| buffer[(corner.x, y)].symbol() == "│") {
        let cells = (corner.x + 1..).map(|x| &buffer[(x, y)]);
        let mut line = String::new();
        let mut cursor = String::new();
        for cell in cells.take_while(|cell| cell.symbol() != "│") {
            if cell.modifier.contains(ratatui::style::Modifier::REVERSED) {
                cursor += cell.symbol();
                continue;
            }
            if let Some(inside) = cursor
                .strip_prefix('[')
                .and_then(|rest| rest.strip_suffix(']'))
            {
                line += &format!(" {inside} ");
            }
            cursor.clear();
            line += cell.symbol();
        }
        let spaced = line.replace('→', " → ").replace('·', "-");
        lines.push(spaced.split_whitespace().map(str::to_owned).collect());
    }
    lines
}

fn assert_rows_are_as_shown(grid: &Grid, shown: &[Vec<String>], exercise: &Exercise) {
    // A line of working begins with its number, and any row may end in a note.
    let first_word = usize::from(exercise.task.marks_lines());
    assert_eq!(shown[0][first_word..], grid.header);
    for (row, words) in grid.rows.iter().zip(&shown[1..]) {
        let mut expected = Vec::new();
        expected.extend(row.start.then_some("→"));
        expected.extend(row.accepting.then_some("*"));
        expected.push(row.name);
        expected.extend(&row.cells);
        assert_eq!(words[first_word..][..expected.len()], expected);
    }
    assert!(shown.len() > grid.rows.len());
}

/// Every state that a cell spells out is a target of that move, and there are no others.
fn assert_moves_are_as_written(grid: &Grid, text: &str, reading: &Reading) {
    let automaton = match object::read(text, reading, None).unwrap() {
        Written::Automaton(written) => written.automaton,
        Written::Transducer(written) => written.table.automaton,
        _ => panic!("not a machine"),
    };
    let signs = |name: &str| -> BTreeSet<char> {
        name.chars().filter(|sign| sign.is_alphanumeric()).collect()
    };
    assert_eq!(automaton.state_count(), grid.rows.len());
    for (state, row) in grid.rows.iter().enumerate() {
        assert_eq!(automaton.name(state), row.name);
        assert_eq!(automaton.is_start(state), row.start);
        assert_eq!(automaton.is_accepting(state), row.accepting);
        for (heading, cell) in grid.header.iter().zip(&row.cells) {
            let Some(Ok(labels)) = symbols::labels(heading, 0..0, reading) else {
                continue;
            };
            let targets = automaton.targets(state, labels[0]);
            let names: String = targets.map(|target| automaton.name(target)).collect();
            assert_eq!(signs(&names), signs(cell.split('/').next().unwrap()));
        }
    }
}

fn press_at_random(seed: u64) {
    let mut random = Rng::with_seed(seed);
    let keys = EXERCISES[seed as usize % EXERCISES.len()];
    let entry = format!("[[exercise]]\nid = 'x'\nprompt = 'p'\n{keys}");
    let exercise = packs::course(&entry).unwrap().exercises.remove(0);
    let mut driver = Driver::in_pack(&entry);
    driver.send(Event::Resize(300, 70));

    for _ in 0..KEYS_PER_ROUND {
        let key = random_key(&mut random);
        driver.send(Event::Key(key)).shows("F2 text");
        let stored = driver.draft("x").map_or(exercise.starter(), str::to_owned);
        println!("seed {seed}, after {key:?}:\n{stored}");

        // Only a table of pairs has a line that is no row, and every row of it is a pair.
        let is_row = |line: &&str| line.starts_with("  ") || !keys.contains("pairs");
        let rows: Vec<&str> = stored.lines().filter(is_row).collect();
        let rows = rows.join("\n");
        let grid = Grid::read(&rows, &exercise.reading).unwrap();
        if !exercise.task.marks_lines() {
            assert_moves_are_as_written(&grid, &stored, &exercise.reading);
        }
        // A cell that is being typed in shows the typing, without the brackets still to come.
        if !matches!(
            key.code,
            KeyCode::Char(_) | KeyCode::Backspace | KeyCode::Delete
        ) {
            assert_rows_are_as_shown(&grid, &lines_on_screen(&driver), &exercise);
        }
    }
}

#[test]
fn any_keys_leave_text_that_reads_back_as_the_table_shown() {
    (0..packs::fuzz_rounds(48))
        .into_par_iter()
        .for_each(press_at_random);
}
