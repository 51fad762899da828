//! The working of the closure operations, and their names.

use super::Working;
use super::show::{self, Lights};
use crate::diagnostic::{Parsed, Problem, quoted, span_of, suggestion};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::{self, trim};
use crate::notation::word;
use crate::theory::automaton::Automaton;
use crate::theory::convert::operations::{Homomorphism, Operation};

pub const NAMES: [&str; 10] = [
    "union",
    "concatenation",
    "star",
    "complement",
    "intersection",
    "difference",
    "symmetric-difference",
    "reversal",
    "homomorphism",
    "inverse-homomorphism",
];

/// `map` is read only by the two homomorphisms.
pub fn named(name: &str, map: impl FnOnce() -> Parsed<Homomorphism>) -> Parsed<Operation> {
    Ok(match name {
        "union" => Operation::Union,
        "concatenation" | "concat" => Operation::Concatenation,
        "star" => Operation::Star,
        "complement" => Operation::Complement,
        "intersection" => Operation::Intersection,
        "difference" => Operation::Difference,
        "symmetric-difference" => Operation::SymmetricDifference,
        "reversal" | "reverse" => Operation::Reversal,
        "homomorphism" => Operation::Image(map()?),
        "inverse-homomorphism" => Operation::InverseImage(map()?),
        _ => {
            return Err(Problem::anywhere(
                format!("{} is not an operation", quoted(name)),
                suggestion(name, NAMES)
                    .unwrap_or_else(|| format!("Use one of: {}.", NAMES.join(", "))),
            ));
        }
    })
}

/// `a=01, b=eps`, also with arrows or as `h(a) = 01`.
pub fn parse_map(text: &str) -> Parsed<Homomorphism> {
    let mut map = Homomorphism::new();
    for entry in text
        .split([',', ';', '\n'])
        .map(trim)
        .filter(|entry| !entry.is_empty())
    {
        let malformed = || {
            Problem::at(
                span_of(text, entry),
                "This is not a symbol and its image",
                "Write the map as a=01, b=eps.",
            )
        };
        let (symbol, image) = ["->", "→", "↦", "="]
            .into_iter()
            .find_map(|arrow| entry.split_once(arrow))
            .ok_or_else(malformed)?;
        let symbol = trim(symbol)
            .strip_prefix("h(")
            .and_then(|rest| rest.strip_suffix(')'))
            .unwrap_or(trim(symbol));
        let labels = symbols::labels(symbol, span_of(text, symbol), &Reading::default())
            .ok_or_else(malformed)??;
        let image = word::parse(image, &Reading::default())
            .map_err(|problem| problem.shifted(span_of(text, image).start))?;
        for label in labels {
            if map
                .insert(label.ok_or_else(malformed)?, image.clone())
                .is_some()
            {
                return Err(Problem::at(
                    span_of(text, entry),
                    format!("{} has two images", quoted(symbol)),
                    "Give each symbol one.",
                ));
            }
        }
    }
    if map.is_empty() {
        Err(Problem::anywhere(
            "The homomorphism is empty",
            "Write it as a=01, b=eps.",
        ))
    } else {
        Ok(map)
    }
}

/// The result in terms of the operands A and B.
pub fn formula(operation: &Operation, style: Style) -> String {
    let images = |map: &Homomorphism| {
        map.iter()
            .map(|(symbol, image)| format!("h({symbol}) = {}", style.word(image)))
            .collect::<Vec<_>>()
            .join(", ")
    };
    match operation {
        Operation::Union => "A ∪ B, the words in A or in B".to_owned(),
        Operation::Concatenation => "AB, a word of A followed by a word of B".to_owned(),
        Operation::Star => "A*, any number of words of A in a row".to_owned(),
        Operation::Complement => "Σ* − A, the words that are not in A".to_owned(),
        Operation::Intersection => "A ∩ B, the words in both".to_owned(),
        Operation::Difference => "A − B, the words in A and not in B".to_owned(),
        Operation::SymmetricDifference => "A △ B, the words in exactly one of them".to_owned(),
        Operation::Reversal => "Aᴿ, the words of A written backwards".to_owned(),
        Operation::Image(map) => {
            format!("h(A), the images of the words of A, where {}", images(map))
        }
        Operation::InverseImage(map) => format!(
            "h⁻¹(A), the words whose image is in A, where {}",
            images(map)
        ),
    }
}

pub fn method(operation: &Operation, style: Style) -> String {
    let (epsilon, product) = (
        style.epsilon(),
        "Run both complete DFAs at once: each state is a pair, and it accepts when",
    );
    match operation {
        Operation::Union => format!("Add a start state with an {epsilon}-move to the start of each automaton."),
        Operation::Concatenation => format!("Add an {epsilon}-move from each accepting state of A to the start of B. Only B's states still accept."),
        Operation::Star => format!("Add an accepting start state, with an {epsilon}-move to the old start and one back from each accepting state."),
        Operation::Complement => "In a complete DFA, exchange the accepting states and the others. On an NFA, or with moves missing, this would be wrong.".to_owned(),
        Operation::Intersection => format!("{product} both halves do."),
        Operation::Difference => format!("{product} the first half does and the second does not."),
        Operation::SymmetricDifference => format!("{product} exactly one half does."),
        Operation::Reversal => format!("Turn every arrow round, and exchange start and accepting states. If that gives several starts, add one with {epsilon}-moves to them."),
        Operation::Image(_) => "Replace each move on a symbol by a path that spells the symbol's image.".to_owned(),
        Operation::InverseImage(_) => "Keep the states of a complete DFA. On a symbol, move to where the symbol's image would have led.".to_owned(),
    }
}

pub fn apply(
    operation: &Operation,
    operands: &[Automaton],
    working: &mut Working,
) -> Parsed<Automaton> {
    let (closure, style) = (
        operation.apply(operands, &mut working.budget)?,
        working.style,
    );
    for ((prepared, operand), letter) in closure.prepared.iter().zip(operands).zip(["A", "B"]) {
        let title = if prepared.moves().eq(operand.moves()) {
            format!("An automaton for {letter}")
        } else {
            format!("A complete DFA for {letter}")
        };
        working.step(title, |page| {
            _ = page.table(show::table(prepared, style, &Lights::default()))
        })?;
        working.board(|page| _ = page.diagram(show::figure(prepared, style, &Lights::default())));
    }
    working.step(format!("Build {}", formula(operation, style)), |page| {
        _ = page.say(method(operation, style)).table(show::table(
            &closure.result,
            style,
            &Lights::default(),
        ))
    })?;
    working
        .board(|page| _ = page.diagram(show::figure(&closure.result, style, &Lights::default())));
    Ok(closure.result)
}
