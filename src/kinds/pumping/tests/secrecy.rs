//! Nothing that a student is shown unasked holds a word that wins.

use std::collections::BTreeSet;

use super::{built_in_of, shown};
use crate::course::exercise::Exercise;
use crate::notation::style::Style;
use crate::tests::support::packs::exercise;

/// One for each error of the readers.
const UNREADABLE: [&str; 17] = [
    "",
    "nonsense",
    "regular: perhaps",
    "word:",
    "word: q",
    "word: (a",
    "word: a^",
    "word: a^q",
    "word: a^(p",
    "word: a^length",
    "word: a, a",
    "i:",
    "i: #a",
    "i: 2 )",
    "p >= 9",
    "split: a",
    "split: a^*, a, a",
];
/// The longest solution has three blocks, and one of five pieces.
const MOST_PIECES: usize = 5;

/// Every stretch of the text that could be typed as a word over a, b and c.
fn words_in(text: &str) -> BTreeSet<String> {
    let is_break = |sign: char| sign.is_whitespace() || ",.:;`".contains(sign);
    let pieces: Vec<&str> = text.split(is_break).filter(|it| !it.is_empty()).collect();
    let mut words = BTreeSet::new();
    for length in 1..=MOST_PIECES {
        for stretch in pieces.windows(length) {
            let word = stretch.join(" ");
            let bare = word.replace("prime", "");
            if bare
                .chars()
                .all(|sign| "abcp^()+-*! 0123456789".contains(sign))
            {
                words.insert(word);
            }
        }
    }
    words
}

/// A word earns a score just when some i can win with it.
fn wins(exercise: &Exercise, word: &str) -> bool {
    let side = match exercise.kind.name {
        "pumping-game" => "regular: no\n",
        _ => "",
    };
    let answer = format!("{side}word: {word}");
    exercise.judge(&answer, Style::default()).score > 0.0
}

#[test]
fn no_error_starter_or_statement_shows_a_winning_word() {
    let exercises = built_in_of(&["pumping", "pumping-game"]);
    let mut words = BTreeSet::new();
    for exercise in &exercises {
        words.extend(words_in(&exercise.starter()));
        words.extend(words_in(&exercise.task.statement(Style::default()).plain()));
        for line in UNREADABLE
            .into_iter()
            .chain(["regular: no", "regular: yes"])
        {
            words.extend(words_in(&shown(exercise, line)));
        }
    }
    for exercise in &exercises {
        for word in &words {
            assert!(!wins(exercise, word), "{word} wins {}", exercise.id);
        }
    }
}

#[test]
fn the_search_for_a_winning_word_would_find_one() {
    let game = exercise("pumping-game", "where = 'a^n b^n'");
    let words = words_in("Begin it as in word: a^p b^p.");
    assert!(words.iter().any(|word| wins(&game, word)));
}
