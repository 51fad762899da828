//! The whole course, practice, an exam and random input, all through the real update loop.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use rayon::prelude::*;

use super::{Driver, PLAIN};
use crate::course::catalogue::Catalogue;
use crate::document::layout::{Room, lay_out};
use crate::document::{Block, Page};
use crate::lesson::built_in::{self, SHEET};
use crate::notation::style::Style;
use crate::practice::Series;
use crate::practice::exam::Exam;
use crate::task::topics::TOPICS;
use crate::tests::support::packs;
use crate::tui::Opening;
use crate::tui::keys::Action;

/// Everything that the focused box shows while it is scrolled to its end.
fn scrolled(driver: &mut Driver, key: KeyCode) -> String {
    let (mut seen, mut last) = (String::new(), String::new());
    while driver.screen() != last {
        last = driver.screen();
        seen += &last;
        driver.key(key);
    }
    seen
}

#[track_caller]
fn assert_reached(page: &Page, seen: &str, width: usize, name: &str) {
    let prose = Page {
        blocks: page
            .blocks
            .iter()
            .filter(|block| matches!(block, Block::Paragraph { .. } | Block::Heading(_)))
            .cloned()
            .collect(),
    };
    for line in lay_out(&prose, &mut Room::new(width, usize::MAX, false)) {
        assert!(
            line.plain()
                .split_whitespace()
                .all(|word| seen.contains(word)),
            "{name}: \"{}\" is out of reach",
            line.plain()
        );
    }
}

#[test]
fn every_built_in_exercise_can_be_read_and_solved_at_80_by_24() {
    let courses = Catalogue::load(None).courses;
    let exercises = || courses.iter().flat_map(|course| &course.exercises);
    let kinds: std::collections::BTreeSet<&str> =
        exercises().map(|exercise| exercise.kind.name).collect();
    assert!(exercises().count() >= 260 && kinds.len() == crate::kinds::ALL.len());
    courses.par_iter().for_each(|course| {
        let mut driver = Driver::new(
            Catalogue {
                courses: vec![course.clone()],
                ..Catalogue::default()
            },
            Opening::Exercise(0),
            PLAIN,
        );
        for exercise in &course.exercises {
            let (fields, style) = (&exercise.fields, Style::new(course.notation, false));
            assert!(
                exercise.difficulty.is_some()
                    && exercise.topic.is_some()
                    && fields.get("hints").is_some()
                    && fields.get("explanation").is_some(),
                "{}",
                exercise.id
            );
            let is_proved = exercise
                .judge(&exercise.solution(style).unwrap(), style)
                .proved;
            let seen = scrolled(
                driver.key(KeyCode::BackTab).key(KeyCode::BackTab),
                KeyCode::Down,
            );
            assert_reached(&exercise.statement(style), &seen, 36, &exercise.id);
            driver
                .key(KeyCode::Esc)
                .ctrl('t')
                .shows("Hint 1")
                .paste_over(&exercise.solution(style).unwrap())
                .ctrl('r')
                .shows(if is_proved {
                    "Correct."
                } else {
                    "Passed the tests"
                });
            exercise
                .panes(true)
                .iter()
                .for_each(|_| _ = driver.key(KeyCode::Tab).hides("Nothing to show"));
            driver.ctrl('n');
        }
        assert_eq!(
            driver.app.shared.store.solved_count(course),
            course.exercises.len()
        );
    });
}

#[test]
fn every_lesson_can_be_read_to_its_end_at_80_by_24() {
    let mut driver = Driver::new(Catalogue::load(None), Opening::Resume, PLAIN);
    driver
        .key(KeyCode::Enter)
        .ctrl('l')
        .shows("Lesson")
        .key(KeyCode::Esc);
    for name in TOPICS.into_iter().chain([SHEET]) {
        driver.app.update(Action::ReadLesson(name));
        let seen = scrolled(driver.key(KeyCode::Home), KeyCode::PageDown);
        assert_reached(
            &built_in::lesson(name).unwrap().page(Style::default()),
            &seen,
            76,
            name,
        );
        driver.key(KeyCode::Esc);
    }
}

#[test]
fn practice_goes_on_and_counts_towards_mastery() {
    let series = Series::named(Some("regex"), 1, 7).unwrap();
    let mut driver = Driver::new(
        Catalogue::load(None),
        Opening::Practice(series.clone()),
        PLAIN,
    );
    driver
        .shows("--seed 7")
        .write(
            &series.item().course().unwrap().exercises[0]
                .solution(Style::default())
                .unwrap(),
        )
        .write("\n")
        .shows("Correct");
    driver
        .ctrl('n')
        .shows("--seed 8")
        .write("half done")
        .key(KeyCode::Esc)
        .shows("finish your practice");
    insta::assert_snapshot!(
        driver
            .write("m")
            .key(KeyCode::Down)
            .shows("Mastery 5%")
            .screen()
    );
    driver.write("n").shows("--seed 8").shows("half done");
}

#[test]
fn an_exam_says_nothing_until_it_is_handed_in() {
    let solution = Exam::set(3).unwrap().key.exercises[0]
        .solution(Style::default())
        .unwrap();
    let mut driver = Driver::new(Catalogue::load(None), Opening::Exam(Some(3)), PLAIN);
    driver
        .paste_over(&solution)
        .ctrl('r')
        .shows("Not yet decided")
        .ctrl('t')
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
        PLAIN,
    );
    driver.write("abab").app.reload(version("After"));
    driver
        .key(KeyCode::End)
        .shows("After")
        .shows("abab")
        .app
        .reload(version("it's"));
    driver
        .send(Event::FocusGained)
        .shows("After")
        .shows("Line 8");
}

fn random_event(random: &mut fastrand::Rng) -> Event {
    use KeyCode::*;
    const KEYS: [KeyCode; 16] = [
        Enter,
        Enter,
        Esc,
        Tab,
        BackTab,
        Up,
        Down,
        Left,
        Right,
        PageUp,
        PageDown,
        Home,
        End,
        Backspace,
        Delete,
        F(1),
    ];
    const PASTES: [&str; 8] = [
        "(a|b)*",
        " a b\n->p q p\n*q q p",
        "S -> aSb | eps",
        "\u{1b}[2J\0",
        "日本語\t👩‍👩‍👧e\u{301}",
        "\n\n\n",
        "a^99^99",
        "<structure>",
    ];
    let mut pick = |signs: &str| Char(random.choice(signs.chars().collect::<Vec<_>>()).unwrap());
    let (typed, command) = (pick("ab01()*|+ ,-:>=εynmrlpe/?3"), pick("rtwfnpzykgldaeuk"));
    match random.u8(..20) {
        0 => Event::Resize(random.u16(1..=40), random.u16(1..=14)),
        1 | 2 => Event::Resize(random.u16(36..=140), random.u16(12..=50)),
        3 => Event::Paste(PASTES[random.usize(..PASTES.len())].to_owned()),
        4 | 5 => {
            let kind = [
                MouseEventKind::Down(MouseButton::Left),
                MouseEventKind::ScrollDown,
                MouseEventKind::ScrollUp,
                MouseEventKind::ScrollRight,
            ][random.usize(..4)];
            Event::Mouse(MouseEvent {
                kind,
                column: random.u16(..100),
                row: random.u16(..30),
                modifiers: KeyModifiers::NONE,
            })
        }
        6..=9 => Event::Key(KeyEvent::new(command, KeyModifiers::CONTROL)),
        10..=14 => Event::Key(KeyEvent::new(
            KEYS[random.usize(..KEYS.len())],
            if random.u8(..8) == 0 {
                KeyModifiers::SHIFT
            } else {
                KeyModifiers::NONE
            },
        )),
        _ => Event::Key(typed.into()),
    }
}

#[test]
fn random_keys_pastes_clicks_and_sizes_neither_panic_nor_draw_a_control() {
    let courses = Catalogue::load(None).courses;
    (0..packs::fuzz_rounds(32))
        .into_par_iter()
        .for_each(|seed| {
            let mut random = fastrand::Rng::with_seed(seed);
            let course = courses[random.usize(..courses.len())].clone();
            let opening = Opening::Exercise(random.usize(..course.exercises.len()));
            let mut driver = Driver::new(
                Catalogue {
                    courses: vec![course],
                    is_whole: true,
                    ..Catalogue::default()
                },
                opening,
                PLAIN,
            );
            for _ in 0..300 {
                // Handing in would write into the working directory.
                let event = if driver
                    .app
                    .shared
                    .overlay
                    .as_ref()
                    .is_some_and(|overlay| overlay.title == "Hand in")
                {
                    Event::Key(KeyCode::Esc.into())
                } else {
                    random_event(&mut random)
                };
                assert!(
                    !driver
                        .send(event)
                        .screen()
                        .contains(|sign: char| sign.is_control() && sign != '\n'),
                    "seed {seed}"
                );
            }
        });
}

#[test]
fn enter_goes_from_gap_to_gap_and_a_menu_follows_what_is_typed() {
    let course = packs::course(
        "[[exercise]]\nid = 'x'\nkind = 'subset'\nprompt = 'p'\ngiven = \" a b\\n->*p p p\"",
    )
    .unwrap();
    let mut driver = Driver::new(Catalogue::of(course), Opening::Exercise(0), PLAIN);
    driver
        .write("p\np\np\n")
        .shows("->{p}  {p}  {p}")
        .hides("{?}")
        .ctrl('k')
        .write("again\n")
        .shows("{?}");
}
