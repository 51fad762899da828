//! Random keys, pastes, clicks and sizes.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use fastrand::Rng;
use rayon::prelude::{IntoParallelIterator, ParallelIterator};

use super::driver::{Driver, USUAL};
use crate::course::catalogue::Catalogue;
use crate::tests::support::packs;
use crate::tui::options::Opening;

const EVENTS_PER_ROUND: usize = 300;

const TYPED: &str = "ab01()*|+ ,-:>=εynmrlpe/?3";
const WITH_CTRL: &str = "rtwfnpzykgldaeukxbv";
const KEYS: [KeyCode; 18] = [
    KeyCode::Enter,
    KeyCode::Enter,
    KeyCode::Esc,
    KeyCode::Tab,
    KeyCode::BackTab,
    KeyCode::Up,
    KeyCode::Down,
    KeyCode::Left,
    KeyCode::Right,
    KeyCode::PageUp,
    KeyCode::PageDown,
    KeyCode::Home,
    KeyCode::End,
    KeyCode::Backspace,
    KeyCode::Delete,
    KeyCode::F(1),
    KeyCode::F(2),
    KeyCode::F(3),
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
const MOUSE_KINDS: [MouseEventKind; 6] = [
    MouseEventKind::Down(MouseButton::Left),
    MouseEventKind::Drag(MouseButton::Left),
    MouseEventKind::Up(MouseButton::Left),
    MouseEventKind::ScrollDown,
    MouseEventKind::ScrollUp,
    MouseEventKind::ScrollRight,
];

fn random_character(among: &str, random: &mut Rng) -> KeyCode {
    let characters: Vec<char> = among.chars().collect();
    KeyCode::Char(random.choice(characters).unwrap())
}

fn random_event(random: &mut Rng) -> Event {
    let typed = random_character(TYPED, random);
    let command = random_character(WITH_CTRL, random);
    match random.u8(..20) {
        // Mostly too small for the tutor.
        0 => Event::Resize(random.u16(1..=40), random.u16(1..=14)),
        1 | 2 => Event::Resize(random.u16(36..=140), random.u16(12..=50)),
        3 => Event::Paste(PASTES[random.usize(..PASTES.len())].to_owned()),
        4 | 5 => Event::Mouse(MouseEvent {
            kind: MOUSE_KINDS[random.usize(..MOUSE_KINDS.len())],
            column: random.u16(..100),
            row: random.u16(..30),
            modifiers: KeyModifiers::NONE,
        }),
        6..=9 => Event::Key(KeyEvent::new(command, KeyModifiers::CONTROL)),
        10..=14 => {
            let code = KEYS[random.usize(..KEYS.len())];
            let is_shifted = random.u8(..8) == 0;
            let modifiers = if is_shifted {
                KeyModifiers::SHIFT
            } else {
                KeyModifiers::NONE
            };
            Event::Key(KeyEvent::new(code, modifiers))
        }
        _ => Event::Key(typed.into()),
    }
}

fn play_at_random(built_in: &Catalogue, seed: u64) {
    let mut random = Rng::with_seed(seed);
    let course = built_in.courses[random.usize(..built_in.courses.len())].clone();
    let opening = Opening::Exercise(random.usize(..course.exercises.len()));
    let catalogue = Catalogue {
        courses: vec![course],
        is_whole: true,
        ..Catalogue::default()
    };
    let mut driver = Driver::new(catalogue, opening, USUAL);

    for _ in 0..EVENTS_PER_ROUND {
        let event = match &driver.app.shared.overlay {
            // Handing in would write into the working directory.
            Some(overlay) if overlay.title == "Hand in" => Event::Key(KeyCode::Esc.into()),
            _ => random_event(&mut random),
        };
        let screen = driver.send(event).screen();
        let has_control = screen.contains(|sign: char| sign.is_control() && sign != '\n');
        assert!(!has_control, "seed {seed}");
    }
}

#[test]
fn random_keys_pastes_clicks_and_sizes_neither_panic_nor_draw_a_control() {
    let built_in = Catalogue::load(None);
    let seeds = 0..packs::fuzz_rounds(32);
    seeds
        .into_par_iter()
        .for_each(|seed| play_at_random(&built_in, seed));
}
