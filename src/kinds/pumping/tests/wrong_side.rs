//! A student may take the wrong side of the game, and is told only once they have lost.

use super::{board, built_in_of, shown};
use crate::course::exercise::Exercise;
use crate::notation::style::Style;
use crate::task::judgement::Verdict::{Correct, Wrong};
use crate::tests::support::for_all;
use crate::tests::support::packs::{exercise, expect, hints};

const OTHER_SIDE: &str = "Try the other side";

fn is_regular(game: &Exercise) -> bool {
    let solution = game.solution(Style::default()).unwrap();
    solution.starts_with("regular: yes")
}

/// What follows "I choose" on the board, up to the full stop.
fn tutors_choice(game: &Exercise, answer: &str) -> String {
    let board = board(game, answer);
    let choice = board.strip_prefix("I choose ").expect(&board);
    choice.split('.').next().unwrap().to_owned()
}

/// The tutor's word against this p, with its powers written out.
fn tutors_word(game: &Exercise, p: usize) -> String {
    let mut word = String::new();
    for block in tutors_choice(game, &format!("regular: yes\np: {p}")).split(' ') {
        let (unit, copies) = block.split_once('^').unwrap_or((block, "1"));
        word += &unit.repeat(copies.parse().unwrap());
    }
    word
}

fn defence(word: &str, p: usize, start: usize, end: usize) -> String {
    let parts = [&word[..start], &word[start..end], &word[end..]].join(", ");
    format!("regular: yes\np: {p}\nsplit: {parts}")
}

#[test]
fn the_first_line_looks_the_same_on_either_side() {
    let games = built_in_of(&["pumping-game"]);
    for claim in ["regular: yes", "regular: no"] {
        let seen = |game: &Exercise| match claim {
            "regular: no" => shown(game, claim).replace(&tutors_choice(game, claim), "p"),
            _ => shown(game, claim),
        };
        for game in &games {
            assert_eq!(seen(game), seen(&games[0]), "{}", game.id);
            assert!(game.preview(claim, Style::default()).marks.is_empty());
            assert_eq!(game.assess(claim, Style::default()).score, 0.0);
        }
    }
}

#[test]
fn every_split_loses_in_a_built_in_language_that_is_not_regular() {
    for game in built_in_of(&["pumping-game"]) {
        if is_regular(&game) {
            continue;
        }
        for p in [1, 2, 5, 30] {
            let word = tutors_word(&game, p);
            assert!(word.len() >= p);
            for end in (1..=p).filter(|&end| end <= 4 || end == p) {
                for start in [0, end / 2, end - 1] {
                    let answer = defence(&word, p, start, end);
                    let judgement = expect(&game, &answer, Wrong, "You lose.");
                    assert!(judgement.score == 0.0 && !judgement.proved);
                }
            }
        }
    }
}

#[test]
fn no_word_and_no_i_wins_in_a_built_in_regular_language() {
    let mut games = built_in_of(&["pumping-game"]);
    games.retain(|game| is_regular(game));
    for_all(
        (0..9usize, 0..9usize, 0..3usize, 0..5usize),
        |(a, b, c, i)| {
            for game in &games {
                let opening = format!("regular: no\nword: a^{a} b^{b} a^{c}");
                let judgement = expect(game, &format!("{opening}\ni: {i}"), Wrong, "");
                assert_eq!(judgement.score, 0.0);
                if board(game, &opening).starts_with("I split") {
                    assert!(judgement.messages[0].contains("still in the language. You lose."));
                }
            }
        },
    );
}

#[test]
fn the_side_is_told_after_the_last_move_and_not_before() {
    let even = exercise("pumping-game", "where = 'length is even'");
    for open in ["", "\nword: a^p", "\nword: a", "\nword: a^p\ni: 0-1"] {
        let said = shown(&even, &format!("regular: no{open}"));
        assert!(!said.contains("side") && !said.contains("DFA"), "{said}");
    }
    let lost = "regular: no\nword: a^p\ni: 2";
    let lesson = "One lost round does not settle it, but it is regular, since a DFA with 2 states";
    let judgement = expect(&even, lost, Wrong, lesson);
    assert!(judgement.proved && judgement.line == Some(1));
    assert!(board(&even, lost).contains(OTHER_SIDE));

    let blocks = exercise("pumping-game", "where = 'a^n b^n'");
    for open in ["", "\nsplit: a, a, a"] {
        let said = shown(&blocks, &format!("regular: yes\np: 3{open}"));
        assert!(!said.contains("side") && !said.contains("not regular"));
    }
}

#[test]
fn the_tutor_takes_the_least_p_that_is_safe() {
    for (language, p) in [
        ("length is even", 4),
        ("length % 6 = 0", 6),
        ("a^n b^n, n <= 3", 7),
        ("w a w^R, |w| <= 30", 62),
    ] {
        let game = exercise("pumping-game", &format!("where = '{language}'"));
        assert_eq!(tutors_choice(&game, "regular: no"), format!("p = {p}"));
    }
}

#[test]
fn a_finite_language_leaves_no_word_to_play() {
    for language in ["a^n b^n, n <= 3", "w a w^R, |w| <= 30", "length < 0"] {
        let game = exercise("pumping-game", &format!("where = '{language}'"));
        expect(&game, "regular: no\nword: ab", Wrong, "shorter than p");
        expect(&game, "regular: no\nword: a^p", Wrong, "you have no move");
    }
}

#[test]
fn a_language_that_hides_its_regularity_is_played_as_regular() {
    for language in [
        "a^n b^m, n*m >= 12",
        "a^n b^m, n = m, n < 2000",
        "a^n b^n, n*n < 1000",
    ] {
        let game = exercise("pumping-game", &format!("where = '{language}'"));
        let answer = "regular: no\nword: a^p b^p\ni: 2";
        assert!(expect(&game, answer, Wrong, "it is regular").proved);
    }
}

#[test]
fn a_round_that_the_tutor_cannot_win_is_still_not_won() {
    // Every word of this language pumps at its first symbols.
    let lines = "alphabet = 'abc'\nwhere = '(c^k a^n b^n, k >= 1) or a* b*'";
    let pumps = exercise("pumping-game", lines);
    let word = tutors_word(&pumps, 1);
    let judgement = expect(&pumps, &defence(&word, 1, 0, 1), Wrong, "I find no i");
    assert!(judgement.score == 0.0 && !judgement.proved);
    assert!(!judgement.messages[0].contains("You lose"));

    let sparse = exercise("pumping-game", "where = 'a^n b^(n*n)'");
    expect(&sparse, "regular: yes\np: 100000", Wrong, "I find no word");

    // The author's expression is right only for the short words that are compared with it.
    let lines = "where = 'a^n, n < 20 or n is prime'\nregular = 'a*'";
    let misstated = exercise("pumping-game", lines);
    let answer = "regular: no\nword: a^23\ni: 2";
    expect(&misstated, answer, Wrong, "does not show your claim");
}

#[test]
fn a_new_claim_begins_a_new_round() {
    let even = exercise("pumping-game", "where = 'length is even'");
    let lost = "regular: no\nword: a^p\ni: 2";
    let defended = "regular: yes\np: 2\nsplit: eps, aa, eps";
    expect(&even, &format!("{lost}\n{defended}"), Correct, "You win");
    let meddling = format!("{lost}\n{defended}\ni: 2");
    expect(&even, &meddling, Wrong, "it is I who choose i");
}

#[test]
fn hints_on_the_wrong_side_aim_at_the_move_and_then_at_the_side() {
    let even = exercise("pumping-game", "where = 'length is even'");
    let blocks = exercise("pumping-game", "where = 'a^n b^n'");
    for (game, answer, step, side) in [
        (&even, "regular: no", "Choose a word", "regular: yes"),
        (&even, "regular: no\nword: a^p", "an i", "regular: yes"),
        (&blocks, "regular: yes", "Choose a p", "regular: no"),
        (&blocks, "regular: yes\np: 2", "a stretch", "regular: no"),
    ] {
        let hints = hints(game, answer);
        assert!(
            hints[0].contains(step) && hints[1].contains(side),
            "{hints:?}"
        );
    }
}
