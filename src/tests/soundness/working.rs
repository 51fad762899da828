//! Oracles for the worked kinds on regular languages. They read only the format of the model answers.

use std::collections::{BTreeMap, BTreeSet};

use super::plain::{self, Language, Nfa, Set, explore};
use super::setting::{Setting, lines, named, names, set};
use crate::notation::object::Object;
use crate::notation::reading::{Reading, variable_number};
use crate::notation::variables;
use crate::theory::regex::Regex;

pub fn subset(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let (nfa, names) = (Nfa::of_automaton(&given), names(&given));
    let (mut is_right, mut written) = (true, BTreeSet::new());
    for row in setting.table(&lines(answer))? {
        let own = set(row.name, &names)?;
        for (cell, &symbol) in row.cells.iter().zip(&setting.symbols) {
            is_right &= set(cell, &names)? == nfa.step(&own, symbol);
        }
        is_right &= row.start == (own == nfa.first())
            && row.accepting == nfa.is_final(&own)
            && written.insert(own);
    }
    let reached = explore(&setting.symbols, nfa.first(), |set, symbol| {
        nfa.step(set, symbol)
    })
    .0;
    Some(
        is_right
            && reached
                .iter()
                .all(|set| set.is_empty() || written.contains(set)),
    )
}

/// A table passes this if its cells are true, and it has the given language.
pub fn closures(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let (nfa, names) = (Nfa::of_automaton(&given), names(&given));
    let (closures, table): (Vec<&str>, Vec<&str>) = lines(answer)
        .into_iter()
        .partition(|line| line.starts_with("E("));
    let (mut is_right, mut written) = (true, Set::new());
    for line in closures {
        let (state, members) = line[2..].split_once(") = ")?;
        let state = named(state, &names)?;
        written.insert(state);
        is_right &= set(members, &names)? == nfa.closed(Set::from([state]));
    }
    is_right &= written.len() == nfa.size;
    if setting.exercise.kind.name == "closures" {
        return table.is_empty().then_some(is_right);
    }
    let (mut result, mut rows) = (
        Nfa {
            size: nfa.size,
            ..Nfa::default()
        },
        Set::new(),
    );
    for row in setting.table(&table)? {
        let state = named(row.name, &names)?;
        is_right &= rows.insert(state);
        result.starts.extend(row.start.then_some(state));
        result.ends.extend(row.accepting.then_some(state));
        for (cell, &symbol) in row.cells.iter().zip(&setting.symbols) {
            let (cell, moved) = (
                set(cell, &names)?,
                nfa.moved(&nfa.closed(Set::from([state])), Some(symbol)),
            );
            is_right &= cell == moved || cell == nfa.closed(moved);
            result
                .moves
                .extend(cell.into_iter().map(|to| (state, Some(symbol), to)));
        }
    }
    Some(
        is_right
            && rows.len() == nfa.size
            && result.language(&setting.symbols) == nfa.language(&setting.symbols),
    )
}

pub fn eliminate(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let (mut nfa, names) = (
        Nfa::of_automaton(&given),
        crate::explain::elimination::node_names(&given),
    );
    let (start, accept) = (nfa.fresh(), nfa.fresh());
    nfa.moves
        .extend(given.starts().iter().map(|&state| (start, None, state)));
    nfa.moves.extend(
        nfa.ends
            .clone()
            .into_iter()
            .map(|state| (state, None, accept)),
    );
    // The words of the paths whose inner states are all removed.
    let label = |from: usize, to: usize, removed: &Set| {
        let mut paths = Nfa {
            size: nfa.size + 2,
            ..Nfa::default()
        }
        .between([nfa.size].into(), [nfa.size + 1].into());
        for &(source, symbol, target) in &nfa.moves {
            let source = if source == from {
                Some(nfa.size)
            } else {
                removed.get(&source).copied()
            };
            let target = if target == to {
                Some(nfa.size + 1)
            } else {
                removed.get(&target).copied()
            };
            paths.moves.extend(
                source
                    .zip(target)
                    .map(|(source, target)| (source, symbol, target)),
            );
        }
        paths.language(&setting.symbols)
    };
    let (mut is_right, mut removed, mut owed) = (true, Set::new(), BTreeSet::new());
    for line in lines(answer) {
        if let Some(name) = line.strip_prefix("remove ") {
            let (state, before) = (named(name, &names)?, removed.clone());
            is_right &= owed.is_empty() && state < start && removed.insert(state);
            let left = || (0..nfa.size).filter(|state| !removed.contains(state));
            let edges = left().flat_map(|from| left().map(move |to| (from, to)));
            owed = edges
                .filter(|&(from, to)| label(from, to, &before) != label(from, to, &removed))
                .collect();
        } else {
            let (ends, claim) = line.split_once(" : ")?;
            let (from, to) = ends.split_once(" -> ")?;
            let (from, to) = (named(from, &names)?, named(to, &names)?);
            let claim =
                Nfa::of_regex(&setting.regex(claim, &setting.reading)?).language(&setting.symbols);
            is_right &= !removed.contains(&from)
                && !removed.contains(&to)
                && claim == label(from, to, &removed);
            owed.remove(&(from, to));
        }
    }
    Some(is_right && owed.is_empty() && removed.len() == start)
}

/// Passes working in which every line is true, and each goal has a first equation and a value without variables.
pub fn arden(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let (nfa, names) = (Nfa::of_automaton(&given), variables::of_states(&given));
    let is_incoming = setting.text("equations") == Some("incoming");
    let meaning = |state: usize| match is_incoming {
        true => nfa.between(nfa.starts.clone(), Set::from([state])),
        false => nfa.between(Set::from([state]), nfa.ends.clone()),
    };
    let (mut is_right, mut solved) = (true, Set::new());
    for line in lines(answer) {
        let (left, right) = line.split_once(" = ")?;
        let (variable, claim) = (
            named(left, &names)?,
            setting.regex(right, &variables::reading(&setting.reading, &names))?,
        );
        let value = Nfa::of_regex_with(&claim, &|symbol| Some(meaning(variable_number(symbol)?)));
        is_right &=
            value.language(&setting.symbols) == meaning(variable).language(&setting.symbols);
        solved.extend(
            claim
                .symbols()
                .iter()
                .all(|&symbol| variable_number(symbol).is_none())
                .then_some(variable),
        );
    }
    Some(is_right && solved.is_superset(if is_incoming { &nfa.ends } else { &nfa.starts }))
}

/// Passes working in which every line is true, and every symbol is applied to every live derivative.
pub fn derivatives(setting: &Setting, answer: &str) -> Option<bool> {
    let whole = setting.language("given")?;
    let word = |name: &str| setting.word(name.trim().strip_prefix("D_")?);
    let state = |name: &str| whole.walk(0, &word(name)?);
    let language = |state: usize| whole.nfa_from(state).language(&setting.symbols);
    let value = |text: &str| {
        let names: Vec<String> = text
            .split([' ', '|'])
            .filter(|piece| piece.starts_with("D_"))
            .map(String::from)
            .collect();
        let states = names
            .iter()
            .map(|name| state(name))
            .collect::<Option<Vec<_>>>()?;
        let regex = setting.regex(text, &variables::reading(&setting.reading, &names))?;
        let nfa = Nfa::of_regex_with(&regex, &|symbol| {
            Some(whole.nfa_from(states[variable_number(symbol)?]))
        });
        Some(nfa.language(&setting.symbols))
    };
    let (mut is_right, mut moves, mut deltas) = (true, BTreeSet::new(), Set::new());
    for line in lines(answer) {
        if let Some((left, right)) = line.split_once(" -> ") {
            is_right &= value(right)?
                .combined(&language(state(left)?), |derived, held| derived && !held)
                .is_dead(0);
        } else if let Some(rest) = line.strip_prefix("delta(") {
            let (name, claim) = rest
                .split_once(") = ")
                .filter(|(_, claim)| ["ε", "∅"].contains(claim))?;
            is_right &= (claim == "ε") == whole.accepts_at(state(name)?);
            deltas.insert(state(name)?);
        } else {
            let (left, right) = line.split_once(" = ")?;
            is_right &= value(right)? == language(state(left)?);
            let mut parent = word(left)?;
            moves.extend(parent.pop().map(|symbol| (whole.walk(0, &parent), symbol)));
        }
    }
    let wants_delta = setting.exercise.fields.flag("nullable") == Some(true);
    let is_done = |state: usize| {
        setting
            .symbols
            .iter()
            .all(|&symbol| moves.contains(&(Some(state), symbol)))
            && (!wants_delta || deltas.contains(&state))
    };
    Some(is_right && whole.live_states().into_iter().all(is_done))
}

/// Passes working in which each part has its language when it is built, and the whole is among them.
pub fn inductive(setting: &Setting, answer: &str) -> Option<bool> {
    let mut numbers: BTreeMap<String, usize> = BTreeMap::new();
    let mut number = |name: &str| {
        let fresh = numbers.len();
        name.chars()
            .all(char::is_alphanumeric)
            .then(|| *numbers.entry(name.to_owned()).or_insert(fresh))
    };
    let (mut nfa, mut is_right, mut has_whole) = (Nfa::default(), true, false);
    for line in lines(answer) {
        let (part, items) = line.split_once(" : ")?;
        let part =
            Nfa::of_regex(&setting.regex(part, &setting.reading)?).language(&setting.symbols);
        nfa = nfa.between(Set::new(), Set::new());
        for item in items.split(", ") {
            match item.split(' ').collect::<Vec<_>>()[..] {
                ["start", state] => _ = nfa.starts.insert(number(state)?),
                ["accept", state] => _ = nfa.ends.insert(number(state)?),
                [from, label, to] => {
                    let label = setting
                        .word(label)
                        .filter(|label| label.chars().count() < 2)?;
                    nfa.moves
                        .push((number(from)?, label.chars().next(), number(to)?));
                }
                _ => return None,
            }
        }
        is_right &= nfa.language(&setting.symbols) == part;
        has_whole |= part == setting.language("given")?;
    }
    Some(is_right && has_whole)
}

pub fn rounds(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let mut names = names(&given);
    let target = |state: usize, symbol| {
        (state < given.state_count()).then(|| given.targets(state, Some(symbol)).next())?
    };
    let step = |&state: &usize, symbol| target(state, symbol).unwrap_or(given.state_count());
    if given.states().any(|state| {
        setting
            .symbols
            .iter()
            .any(|&symbol| target(state, symbol).is_none())
    }) {
        names.push("dead".to_owned());
    }
    let mut written: Vec<Vec<Set>> = Vec::new();
    for line in lines(answer) {
        match (line, written.last()) {
            ("stable", None) => return Some(false),
            ("stable", Some(last)) => written.push(last.clone()),
            _ => written.push(
                line.split(' ')
                    .map(|block| block.starts_with('{').then(|| set(block, &names))?)
                    .collect::<Option<_>>()?,
            ),
        }
    }
    let mut states = explore(&setting.symbols, given.starts()[0], step).0;
    if written
        .first()?
        .iter()
        .flatten()
        .any(|state| !states.contains(state))
    {
        states = (0..names.len()).collect();
    }
    let place = |state: usize| states.iter().position(|&own| own == state).unwrap();
    let next: Vec<Vec<usize>> = states
        .iter()
        .map(|state| {
            setting
                .symbols
                .iter()
                .map(|&symbol| place(step(state, symbol)))
                .collect()
        })
        .collect();
    let accepting: Vec<bool> = states
        .iter()
        .map(|&state| state < given.state_count() && given.is_accepting(state))
        .collect();
    let truth = plain::rounds(&next, &accepting);
    let is_true = |(number, blocks): (usize, &Vec<Set>)| {
        let block_of = states
            .iter()
            .map(|state| blocks.iter().position(|block| block.contains(state)));
        let is_partition = blocks.iter().map(Set::len).sum::<usize>() == states.len()
            && block_of.clone().all(|block| block.is_some());
        is_partition && plain::grouped(block_of) == truth[number.min(truth.len() - 1)]
    };
    Some(written.len() > truth.len() && written.iter().enumerate().all(is_true))
}

pub fn pairs(setting: &Setting, answer: &str) -> Option<bool> {
    let (given, other) = (setting.automaton("given")?, setting.automaton("other")?);
    let (left, right) = (Nfa::of_automaton(&given), Nfa::of_automaton(&other));
    let read = |text: &str| {
        let inner = text.strip_prefix('(')?.strip_suffix(')')?;
        let comma = if inner.starts_with('{') {
            inner.find("},")? + 1
        } else {
            inner.find(',')?
        };
        Some((
            set(&inner[..comma], &names(&given))?,
            set(&inner[comma + 1..], &names(&other))?,
        ))
    };
    let step =
        |(own, others): &(Set, Set), symbol| (left.step(own, symbol), right.step(others, symbol));
    let clashes = |(own, others): &(Set, Set)| left.is_final(own) != right.is_final(others);
    let lines = lines(answer);
    let (conclusion, table) = lines.split_last()?;
    let (mut is_right, mut written) = (true, BTreeSet::new());
    for row in setting.table(table)? {
        let pair = read(row.name)?;
        for (cell, &symbol) in row.cells.iter().zip(&setting.symbols) {
            is_right &= read(cell)? == step(&pair, symbol);
        }
        is_right &= written.insert(pair);
    }
    let mut at = (left.first(), right.first());
    if *conclusion == "equal" {
        let is_settled = |pair: &(Set, Set)| {
            !clashes(pair) && (written.contains(pair) || *pair == Default::default())
        };
        return Some(is_right && explore(&setting.symbols, at, step).0.iter().all(is_settled));
    }
    for symbol in setting.word(conclusion.strip_prefix("differ ")?)?.chars() {
        is_right &= written.contains(&at);
        at = step(&at, symbol);
    }
    Some(is_right && clashes(&at))
}

/// Passes working in which every line has the language of both sides.
pub fn rewrite(setting: &Setting, answer: &str) -> Option<bool> {
    let Object::Expression(given) = setting.object("given")? else {
        return None;
    };
    let alphabet = setting
        .reading
        .alphabet
        .union(&given.symbols())
        .union(&('P'..='S').collect());
    let reading = Reading {
        alphabet,
        ..setting.reading.clone()
    };
    let language = |regex: &Regex| -> Language { Nfa::of_regex(regex).language(&reading.alphabet) };
    let sides = answer
        .split(['\n', '='])
        .filter(|side| !side.trim().is_empty());
    let sides: Vec<Regex> = sides
        .map(|side| setting.regex(side, &reading))
        .collect::<Option<_>>()?;
    Some(!sides.is_empty() && sides.iter().all(|side| language(side) == language(&given)))
}
