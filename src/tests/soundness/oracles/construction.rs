//! Oracles for the workings that build an automaton: subsets, closures, parts and pairs.

use std::collections::{BTreeMap, BTreeSet};

use crate::tests::soundness::plain::{Nfa, Set, reachable};
use crate::tests::soundness::reading::{lines, read_set, read_state, read_table, state_names};
use crate::tests::soundness::setting::Setting;

pub fn subset(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let nfa = Nfa::of_automaton(&given);
    let names = state_names(&given);

    let mut is_right = true;
    let mut written = BTreeSet::new();
    for row in read_table(&lines(answer), &setting.symbols)? {
        let own = read_set(row.name, &names)?;
        for (cell, &symbol) in row.cells.iter().zip(&setting.symbols) {
            is_right &= read_set(cell, &names)? == nfa.step(&own, symbol);
        }
        is_right &= row.start == (own == nfa.start_set());
        is_right &= row.accepting == nfa.is_final(&own);
        is_right &= written.insert(own);
    }

    let step = |set: &Set, symbol| nfa.step(set, symbol);
    let is_complete = reachable(&setting.symbols, nfa.start_set(), step)
        .iter()
        .all(|set| set.is_empty() || written.contains(set));
    Some(is_right && is_complete)
}

/// The closure of every state, and for `remove-epsilon` a table too.
pub fn closures(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let nfa = Nfa::of_automaton(&given);
    let names = state_names(&given);

    let mut is_right = true;
    let mut written = Set::new();
    let mut table = Vec::new();
    for line in lines(answer) {
        let Some(closure) = line.strip_prefix("E(") else {
            table.push(line);
            continue;
        };
        let (name, members) = closure.split_once(") = ")?;
        let state = read_state(name, &names)?;
        written.insert(state);
        is_right &= read_set(members, &names)? == nfa.closed(Set::from([state]));
    }
    is_right &= written.len() == nfa.size;

    if setting.kind() == "closures" {
        return table.is_empty().then_some(is_right);
    }
    is_right &= table_without_epsilon(setting, &table, &nfa, &names)?;
    Some(is_right)
}

/// A table passes this if its cells are true, and it has the given language.
fn table_without_epsilon(
    setting: &Setting,
    table: &[&str],
    given: &Nfa,
    names: &[String],
) -> Option<bool> {
    let symbols = &setting.symbols;
    let mut is_right = true;
    let mut written = Set::new();
    let mut result = Nfa {
        size: given.size,
        ..Nfa::default()
    };
    for row in read_table(table, symbols)? {
        let state = read_state(row.name, names)?;
        is_right &= written.insert(state);
        if row.start {
            result.starts.insert(state);
        }
        if row.accepting {
            result.ends.insert(state);
        }

        let closure = given.closed(Set::from([state]));
        for (cell, &symbol) in row.cells.iter().zip(symbols) {
            let cell = read_set(cell, names)?;
            let moved = given.moved(&closure, Some(symbol));
            // The closure may be taken after the move as well, or only before it.
            is_right &= cell == moved || cell == given.closed(moved);
            for to in cell {
                result.add_move(state, Some(symbol), to);
            }
        }
    }
    let is_complete = written.len() == given.size;
    Some(is_right && is_complete && result.language(symbols) == given.language(symbols))
}

/// Passes working in which each part has its language when it is built, and the whole is among
/// them.
pub fn inductive(setting: &Setting, answer: &str) -> Option<bool> {
    let mut built = BuiltNfa::default();
    let mut is_right = true;
    let mut has_whole = false;
    for line in lines(answer) {
        let (part, items) = line.split_once(" : ")?;
        let part = setting.read_language(part)?;

        // A line keeps the moves of the lines before it, and names its own start and end.
        built.nfa.starts.clear();
        built.nfa.ends.clear();
        for item in items.split(", ") {
            built.add_item(setting, item)?;
        }
        is_right &= built.nfa.language(&setting.symbols) == part;
        has_whole |= part == setting.language("given")?;
    }
    Some(is_right && has_whole)
}

#[derive(Default)]
struct BuiltNfa {
    nfa: Nfa,
    numbers: BTreeMap<String, usize>,
}

impl BuiltNfa {
    /// `start 1`, `accept 2` or `1 a 2`.
    fn add_item(&mut self, setting: &Setting, item: &str) -> Option<()> {
        let pieces: Vec<&str> = item.split(' ').collect();
        match pieces[..] {
            ["start", name] => {
                let state = self.state(name)?;
                self.nfa.starts.insert(state);
            }
            ["accept", name] => {
                let state = self.state(name)?;
                self.nfa.ends.insert(state);
            }
            [from, label, to] => {
                let label = setting.read_word(label).filter(|word| word.len() <= 1)?;
                let from = self.state(from)?;
                let to = self.state(to)?;
                self.nfa.add_move(from, label.first().copied(), to);
            }
            _ => return None,
        }
        Some(())
    }

    fn state(&mut self, name: &str) -> Option<usize> {
        if !name.chars().all(char::is_alphanumeric) {
            return None;
        }
        let fresh = self.numbers.len();
        Some(*self.numbers.entry(name.to_owned()).or_insert(fresh))
    }
}

/// Where the two automata of a `pairs` exercise are after the same word.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    left: Set,
    right: Set,
}

pub fn pairs(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let other = setting.automaton("other")?;
    let left = Nfa::of_automaton(&given);
    let right = Nfa::of_automaton(&other);
    let read = |text: &str| read_pair(text, &state_names(&given), &state_names(&other));
    let step = |pair: &Pair, symbol| Pair {
        left: left.step(&pair.left, symbol),
        right: right.step(&pair.right, symbol),
    };
    let clashes = |pair: &Pair| left.is_final(&pair.left) != right.is_final(&pair.right);

    let lines = lines(answer);
    let (conclusion, table) = lines.split_last()?;
    let mut is_right = true;
    let mut written = BTreeSet::new();
    for row in read_table(table, &setting.symbols)? {
        let pair = read(row.name)?;
        for (cell, &symbol) in row.cells.iter().zip(&setting.symbols) {
            is_right &= read(cell)? == step(&pair, symbol);
        }
        is_right &= written.insert(pair);
    }

    let start = Pair {
        left: left.start_set(),
        right: right.start_set(),
    };
    if *conclusion == "equal" {
        for pair in reachable(&setting.symbols, start, step) {
            let is_dead = pair.left.is_empty() && pair.right.is_empty();
            is_right &= !clashes(&pair) && (is_dead || written.contains(&pair));
        }
        return Some(is_right);
    }

    let word = setting.read_word(conclusion.strip_prefix("differ ")?)?;
    let mut at = start;
    for &symbol in &word {
        is_right &= written.contains(&at);
        at = step(&at, symbol);
    }
    Some(is_right && clashes(&at))
}

/// `(p,q)` or `({p,q},{r})`.
fn read_pair(text: &str, left_names: &[String], right_names: &[String]) -> Option<Pair> {
    let inner = text.strip_prefix('(')?.strip_suffix(')')?;
    let comma = if inner.starts_with('{') {
        inner.find("},")? + 1
    } else {
        inner.find(',')?
    };
    Some(Pair {
        left: read_set(&inner[..comma], left_names)?,
        right: read_set(&inner[comma + 1..], right_names)?,
    })
}
