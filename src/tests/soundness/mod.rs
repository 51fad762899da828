//! Tests that no checker calls wrong work correct, or pays for junk.

mod agreement;
mod beyond;
mod cases;
mod lazy;
mod plain;
mod results;
mod secrecy;
mod setting;
mod working;

use crate::course::exercise::Exercise;
use crate::task::judgement::{Judgement, Verdict};
pub use agreement::with_slip;
use setting::Setting;

/// Whether it finds the answer free of faults; `None` if it cannot read it.
type Oracle = fn(&Setting, &str) -> Option<bool>;

#[derive(PartialEq)]
enum Reach {
    /// What it passes is correct.
    Exact,
    /// It checks truth and not method, or only short words. So what it passes may still be wrong.
    Partial,
}

fn oracle(kind: &str) -> (Oracle, Reach) {
    match kind {
        "regex" | "dfa" | "nfa" | "min-dfa" | "right-linear" | "left-linear" | "simplify"
        | "closure" => (results::language, Reach::Exact),
        "mend" => (results::mend, Reach::Exact),
        "equal" => (results::equal, Reach::Exact),
        "list" | "sets" => (results::list, Reach::Exact),
        "members" => (results::members, Reach::Exact),
        "mealy" | "moore" => (results::machine, Reach::Exact),
        "subset" => (working::subset, Reach::Exact),
        "closures" => (working::closures, Reach::Exact),
        "remove-epsilon" => (working::closures, Reach::Partial),
        "eliminate" => (working::eliminate, Reach::Exact),
        "arden" => (working::arden, Reach::Partial),
        "derivatives" => (working::derivatives, Reach::Partial),
        "inductive" => (working::inductive, Reach::Partial),
        "rounds" => (working::rounds, Reach::Exact),
        "pairs" => (working::pairs, Reach::Exact),
        "rewrite" => (working::rewrite, Reach::Partial),
        "leftmost" | "rightmost" | "ambiguity" => (beyond::derivations, Reach::Exact),
        "cfg" => (beyond::cfg, Reach::Partial),
        "simplify-grammar" => (beyond::stages, Reach::Partial),
        "pumping" => (beyond::pumping, Reach::Partial),
        "pumping-game" => (beyond::game, Reach::Partial),
        _ => panic!("the kind {kind} needs an oracle"),
    }
}

/// Panics if the oracle contradicts the judgement. Gives the oracle's own finding.
#[track_caller]
pub fn confirm(exercise: &Exercise, answer: &str, judgement: &Judgement) -> Option<bool> {
    let (oracle, reach) = oracle(exercise.kind.name);
    // A comment hides part of a line from the product, and the oracles do not know it.
    let finding = oracle(&Setting::new(exercise), answer).filter(|_| !answer.contains('#'));
    let is_contradicted = match finding {
        Some(false) => judgement.is_correct(),
        Some(true) => reach == Reach::Exact && judgement.verdict == Verdict::Wrong,
        None => false,
    };
    let (entry, said) = (exercise.fields.to_table(), judgement.page().plain());
    assert!(
        !is_contradicted,
        "the oracle finds {finding:?} for\n{answer}\nto\n{entry}\nbut the checker says: {said}"
    );
    finding
}
