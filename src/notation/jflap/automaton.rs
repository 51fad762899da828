//! Finite automata from JFLAP's two layouts.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{all, child, part, text_of, warn_once};
use crate::diagnostic::{Parsed, Problem, Span, quoted};
use crate::notation::names;
use crate::notation::object::{MAX_MOVES, WrittenAutomaton};
use crate::notation::reading::{MAX_SYMBOLS, Reading, check_symbol_count};
use crate::notation::symbols::trim;
use crate::theory::automaton::{Automaton, State};

/// The states of a file, found by their ids.
pub struct States<'a> {
    pub written: WrittenAutomaton,
    by_id: FxHashMap<&'a str, State>,
    taken: FxHashSet<String>,
}

pub fn classic(root: Node, reading: &Reading) -> Parsed<WrittenAutomaton> {
    let mut states = States::classic(root)?;
    for node in all(root, "transition") {
        let ends = states.ends(node, |end| text_of(node, end))?;
        let label = child(node, "read").unwrap_or(node);
        states.connect(
            ends,
            text_of(node, "read").unwrap_or_default(),
            label.range(),
            reading,
        )?;
    }
    Ok(states.written)
}

pub fn version_8(root: Node, reading: &Reading) -> Parsed<WrittenAutomaton> {
    let listed = |kind| {
        part(root, kind)
            .into_iter()
            .flat_map(|part| all(part, "state"))
            .filter_map(|node| Some((text_of(node, "id")?.trim(), text_of(node, "name"))))
    };
    let mut states = States::new(listed("state_set"))?;
    for state in listed("final_states").filter_map(|(id, _)| states.by_id.get(id)) {
        states.written.automaton.set_accepting(*state, true);
    }
    let start = listed("start_state")
        .next()
        .and_then(|(id, _)| states.by_id.get(id));
    states
        .written
        .automaton
        .set_start(*start.ok_or_else(no_start)?);
    let is_long = |node: &Node| {
        node.text()
            .is_some_and(|symbol| symbol.chars().count() > 1 && range(symbol).is_none())
    };
    if let Some(long) = part(root, "input_alph").and_then(|part| all(part, "symbol").find(is_long))
    {
        let cause = format!(
            "The symbol {} is read one character after another",
            quoted(long.text().unwrap_or_default())
        );
        states.written.warnings.push(Problem::at(
            long.range(),
            cause,
            "JFLAP 8 counts it as one symbol; here every symbol is one character.",
        ));
    }
    for node in all(root, "fsa_trans") {
        let ends = states.ends(node, |end| text_of(child(node, end)?, "id"))?;
        states.connect(
            ends,
            text_of(node, "input").unwrap_or_default(),
            child(node, "input").unwrap_or(node).range(),
            reading,
        )?;
    }
    Ok(states.written)
}

impl<'a> States<'a> {
    pub fn classic(root: Node<'a, '_>) -> Parsed<Self> {
        let id = |node: Node<'a, '_>| node.attribute("id").unwrap_or_default().trim();
        let mut states =
            Self::new(all(root, "state").map(|node| (id(node), node.attribute("name"))))?;
        for node in all(root, "state") {
            let state = states.by_id[id(node)];
            if child(node, "final").is_some() {
                states.written.automaton.set_accepting(state, true);
            }
            if let Some(mark) = child(node, "initial") {
                if !states.written.automaton.starts().is_empty() {
                    warn_once(
                        &mut states.written.warnings,
                        mark.range(),
                        "Several states are marked as the start, and only the last counts"
                            .to_owned(),
                        "Mark one start state.",
                    );
                }
                states.written.automaton.set_start(state);
            }
        }
        if states.written.automaton.starts().is_empty() {
            Err(no_start())
        } else {
            Ok(states)
        }
    }

    fn new(listed: impl Iterator<Item = (&'a str, Option<&'a str>)>) -> Parsed<Self> {
        let mut states = Self {
            written: WrittenAutomaton::default(),
            by_id: FxHashMap::default(),
            taken: FxHashSet::default(),
        };
        for (id, name) in listed {
            if !states.by_id.contains_key(id) {
                let name = name
                    .map(trim)
                    .filter(|name| !name.is_empty())
                    .map_or_else(|| format!("q{id}"), str::to_owned);
                let state = add_unique(
                    &mut states.written.automaton,
                    &mut states.taken,
                    &safe_name(&name),
                );
                states.by_id.insert(id, state);
            }
        }
        if states.by_id.is_empty() {
            return Err(Problem::anywhere(
                "This JFLAP automaton has no states",
                "Draw the automaton in JFLAP and save it again.",
            ));
        }
        Ok(states)
    }

    pub fn with_id(&self, id: &str) -> Option<State> {
        self.by_id.get(id.trim()).copied()
    }

    pub fn ends<'t>(
        &self,
        transition: Node,
        id: impl Fn(&str) -> Option<&'t str>,
    ) -> Parsed<(State, State)> {
        let end = |which: &str| {
            let id = id(which).unwrap_or_default().trim();
            let missing = || {
                Problem::at(
                    transition.range(),
                    format!(
                        "A transition runs {which} a state that does not exist (id \"{}\")",
                        quoted(id)
                    ),
                    "Delete the transition, or add the state.",
                )
            };
            self.by_id.get(id).copied().ok_or_else(missing)
        };
        Ok((end("from")?, end("to")?))
    }

    fn connect(
        &mut self,
        (from, to): (State, State),
        label: &str,
        span: Span,
        reading: &Reading,
    ) -> Parsed<()> {
        for word in words(label, &span, reading, &mut self.written.warnings) {
            let word: Vec<char> = word
                .chars()
                .map(|symbol| reading.check_symbol(symbol, span.clone()))
                .collect::<Parsed<_>>()?;
            self.written.move_count += 4 * word.len();
            if self.written.move_count > MAX_MOVES {
                return Err(Problem::at(
                    span,
                    "The automaton has too many moves",
                    "Try a smaller one.",
                )
                .into_limit());
            }
            let fresh = |automaton: &mut Automaton| {
                add_unique(
                    automaton,
                    &mut self.taken,
                    &format!("t{}", automaton.state_count()),
                )
            };
            self.written.automaton.add_path(from, &word, to, fresh);
            check_symbol_count(self.written.automaton.alphabet().len())?;
        }
        Ok(())
    }
}

/// The words that a label lets through.
pub fn words(
    label: &str,
    span: &Span,
    reading: &Reading,
    warnings: &mut Vec<Problem>,
) -> Vec<String> {
    let mut warn = |meant: &str, remedy| {
        warn_once(
            warnings,
            span.clone(),
            format!("The label \"{}\" is read {meant}", quoted(label)),
            remedy,
        )
    };
    let parts: Vec<&str> = label.split(',').collect();
    let is_list = parts.len() > 1
        && !reading.alphabet.holds(',')
        && parts.iter().all(|part| !part.trim().is_empty());
    if is_list {
        warn(
            "as a choice",
            "JFLAP itself reads the comma as a symbol; there, draw one transition for each choice.",
        );
    }
    let mut words = Vec::new();
    for part in if is_list { parts } else { vec![label] } {
        let word: String = part
            .chars()
            .filter(|&sign| !sign.is_whitespace() || reading.alphabet.holds(sign))
            .collect();
        if word != part && !is_list {
            warn(
                "without its blanks",
                "JFLAP itself reads a blank as a symbol; delete it there.",
            );
        }
        if ["λ", "ε", "ϵ", "Λ"].contains(&word.as_str()) && !reading.claims(&word) {
            warn(
                "as an ε-move",
                "JFLAP itself reads a typed λ or ε as a symbol; there, leave the label empty.",
            );
            words.push(String::new());
        } else if let Some(symbols) = range(&word) {
            words.extend(symbols.take(MAX_SYMBOLS + 1).map(String::from));
        } else {
            if word.len() > 1 && word.contains(['*', '+', '(']) && !reading.claims(&word) {
                warn(
                    "symbol by symbol, not as an expression",
                    "JFLAP runs it the same way; give each transition one symbol.",
                );
            }
            words.push(word);
        }
    }
    words
}

/// `[a-z]` in JFLAP 7, `a..z` in JFLAP 8.
fn range(label: &str) -> Option<std::ops::RangeInclusive<char>> {
    match label.chars().take(6).collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']'] | [first, '.', '.', last] if first <= last && first != '.' => {
            Some(first..=last)
        }
        _ => None,
    }
}

fn safe_name(name: &str) -> String {
    let name: String = name.chars().take(60).collect();
    let members = names::set_members(&name).unwrap_or_else(|| name.split(',').map(trim).collect());
    if (members.len() != 1 || name.starts_with('{'))
        && members.iter().all(|member| names::is_simple(member))
    {
        return format!("{{{}}}", members.join(","));
    }
    name.replace(|sign| !names::is_name_character(sign), "_")
}

fn add_unique(automaton: &mut Automaton, taken: &mut FxHashSet<String>, wanted: &str) -> State {
    let mut name = wanted.to_owned();
    while !taken.insert(names::key(&name)) {
        name = format!(
            "{}_{}",
            name.replace(|sign| !names::is_name_character(sign), ""),
            automaton.state_count()
        );
    }
    automaton.add_named(name)
}

fn no_start() -> Problem {
    Problem::anywhere(
        "This JFLAP automaton has no start state",
        "In JFLAP, right-click a state and choose Initial.",
    )
}
