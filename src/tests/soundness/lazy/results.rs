//! Lazy answers to the kinds that ask for a result: nothing, everything, or the examples shown.

use super::idler::Idler;
use crate::notation::style::Style;
use crate::tests::soundness::plain::words_up_to;

const CONSTANT_OUTPUTS: [&str; 4] = ["-", "0", "1", "a"];

/// Limits that keep the list of all words short.
const USUAL_LENGTH: usize = 4;
const GREATEST_LENGTH: usize = 8;
const MOST_SYMBOLS_FOR_LONG_WORDS: usize = 3;

pub fn expressions(idler: &Idler) -> Vec<String> {
    let mut answers = idler.constants();
    answers.push("Σ^+".to_owned());
    answers.push(idler.examples().join("|"));
    answers
}

/// For ε, Σ*, ∅ and Σ⁺.
pub fn automata(idler: &Idler) -> Vec<String> {
    let moves = |from: &str, to: &str| -> String {
        let line = |symbol| format!("\n{from} {symbol} {to}");
        idler.symbols.iter().map(line).collect()
    };
    vec![
        "start p\naccept p".to_owned(),
        format!("start p\naccept p{}", moves("p", "p")),
        format!("start p{}", moves("p", "p")),
        format!("start p\naccept q{}{}", moves("p", "q"), moves("q", "q")),
    ]
}

pub fn grammars(idler: &Idler) -> Vec<String> {
    let with_variable = |symbol| match idler.setting.kind() {
        "left-linear" => format!("S {symbol}"),
        _ => format!("{symbol} S"),
    };
    let any_symbol: Vec<String> = idler.symbols.iter().map(with_variable).collect();
    vec![
        "S -> S".to_owned(),
        "S -> ε".to_owned(),
        format!("S -> {} | ε", any_symbol.join(" | ")),
        format!("S -> {}", idler.examples().join(" | ")),
    ]
}

fn all_short_words(idler: &Idler) -> String {
    let setting = &idler.setting;
    let longest = if setting.symbols.len() > MOST_SYMBOLS_FOR_LONG_WORDS {
        1
    } else {
        let asked = setting.count("max_length").unwrap_or(USUAL_LENGTH);
        asked.min(GREATEST_LENGTH)
    };
    Style::default().words(&words_up_to(&setting.symbols, longest))
}

pub fn members(idler: &Idler) -> Vec<String> {
    let all = all_short_words(idler);
    vec![
        format!("in: {all}\nout: {all}"),
        "in: none\nout: none".to_owned(),
    ]
}

pub fn word_lists(idler: &Idler) -> Vec<String> {
    vec![all_short_words(idler), "{}".to_owned(), "equal".to_owned()]
}

pub fn mendings(idler: &Idler) -> Vec<String> {
    let faulty = idler.setting.text("faulty").unwrap_or_default();
    vec![format!("word: ?\n{faulty}"), "word: ?\nΣ*".to_owned()]
}

pub fn mealy_machines(idler: &Idler) -> Vec<String> {
    let header = idler.symbols.join(" ");
    let machine = |output| {
        let cells = format!("p/{output} ").repeat(idler.symbols.len());
        format!("{header}\n->p {cells}")
    };
    CONSTANT_OUTPUTS.map(machine).to_vec()
}

pub fn moore_machines(idler: &Idler) -> Vec<String> {
    let header = idler.symbols.join(" ");
    let cells = "p ".repeat(idler.symbols.len());
    let machine = |output| format!("{header} out\n->p {cells}{output}");
    CONSTANT_OUTPUTS.map(machine).to_vec()
}
