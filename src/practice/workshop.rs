//! Random expressions and automata that are worth working on. `None` asks for another throw.

use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Arrow, Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::convert::determinise::determinise;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::tidy::tidy;
use crate::theory::dice::Dice;
use crate::theory::regex::{Regex, Subexpression};
use crate::theory::symbol::Symbol;

pub const LEVELS: usize = 3;

const STATE_NAMES: [&str; 9] = ["p", "q", "r", "s", "t", "u", "v", "w", "x"];
/// The language of an expression or an NFA is too plain if its minimal DFA has fewer states.
const LEAST_STATES: usize = 3;
/// An NFA's subset table has at most this many more rows than the NFA has states.
const MOST_EXTRA_SUBSETS: usize = 3;

// Each of these happens one time in so many.
const STAR_ODDS: usize = 3;
const UNION_ODDS: usize = 3;
const ACCEPTING_ODDS: usize = 5;

pub struct Workshop {
    pub dice: Dice,
    /// From 1 to `LEVELS`.
    pub level: usize,
    /// Always two symbols.
    pub alphabet: Alphabet,
}

impl Workshop {
    pub fn by_level<T: Copy>(&self, choices: [T; LEVELS]) -> T {
        choices[self.level - 1]
    }

    pub fn symbol(&mut self) -> Symbol {
        self.dice.pick(&self.alphabet)
    }

    pub fn print(&self, object: Object) -> String {
        let text = object.print(Style::default().over(&self.alphabet));
        if text.contains('\n') {
            text.trim_end().to_owned() + "\n"
        } else {
            text
        }
    }

    pub fn print_expression(&self, regex: &Regex) -> String {
        self.print(Object::Expression(regex.clone()))
    }

    pub fn print_automaton(&self, automaton: &Automaton) -> String {
        self.print(Object::Automaton(automaton.clone()))
    }

    pub fn language_of(&self, regex: &Regex) -> Option<Dfa> {
        let expression = Object::Expression(regex.clone());
        let automaton = expression.automaton(&self.alphabet, &mut Budget::small());
        language(&automaton.ok()?)
    }

    /// With this many symbols, a star, nothing to tidy away, and a small DFA.
    pub fn expression(&mut self, symbols: usize) -> Option<Regex> {
        let regex = self.any_expression(symbols);
        let is_star = |part: &Subexpression| part.regex.starred_body().is_some();
        let states = self.language_of(&regex)?.state_count();
        let is_fit = regex.parts().iter().any(is_star)
            && regex.symbols().len() > 1
            && (LEAST_STATES..=symbols + 1).contains(&states)
            && tidy(&regex, &mut Budget::small()).size() >= regex.size();
        is_fit.then_some(regex)
    }

    fn any_expression(&mut self, symbols: usize) -> Regex {
        if self.dice.one_in(STAR_ODDS) {
            self.unstarred_expression(symbols).star()
        } else {
            self.unstarred_expression(symbols)
        }
    }

    /// Its parts may have stars.
    fn unstarred_expression(&mut self, symbols: usize) -> Regex {
        if symbols == 1 {
            return Regex::symbol(self.symbol());
        }
        let on_the_left = 1 + self.dice.below(symbols - 1);
        let left = self.any_expression(on_the_left);
        let right = self.any_expression(symbols - on_the_left);
        if self.dice.one_in(UNION_ODDS) {
            Regex::union([left, right])
        } else {
            Regex::concat([left, right])
        }
    }

    /// The first state is the start. The last accepts, and some others may.
    fn without_moves(&mut self, count: usize) -> Automaton {
        let mut automaton = Automaton::new(self.alphabet.clone());
        for name in &STATE_NAMES[..count] {
            let state = automaton.add_named(*name);
            if state == count - 1 || self.dice.one_in(ACCEPTING_ODDS) {
                automaton.make_accepting(state);
            }
        }
        automaton.set_start(0);
        automaton
    }

    /// Complete and minimal.
    pub fn dfa(&mut self, count: usize) -> Option<Automaton> {
        let mut dfa = self.without_moves(count);
        for state in 0..count {
            for &symbol in self.alphabet.iter() {
                dfa.add_move(state, Some(symbol), self.dice.below(count));
            }
        }
        let minimal = language_if_trim(&dfa)?;
        (minimal.state_count() == count).then_some(dfa)
    }

    /// A minimal DFA with some states doubled, so that they merge again.
    pub fn doubled(&mut self, dfa: &Automaton, extra: usize) -> Option<Automaton> {
        let mut originals: Vec<State> = dfa.states().collect();
        for _ in 0..extra {
            // Never in front, since the first state must stay the start.
            let place = 1 + self.dice.below(originals.len());
            originals.insert(place, self.dice.below(dfa.state_count()));
        }

        let mut copy = self.without_moves(originals.len());
        for (state, &original) in originals.iter().enumerate() {
            if dfa.is_accepting(original) {
                copy.make_accepting(state);
            } else {
                copy.make_rejecting(state);
            }
            for &Arrow { label, to } in dfa.moves_from(original) {
                let twins: Vec<State> = (0..originals.len())
                    .filter(|&twin| originals[twin] == to)
                    .collect();
                copy.add_move(state, label, self.dice.pick(&twins));
            }
        }
        language_if_trim(&copy).is_some().then_some(copy)
    }

    /// With a real choice or with ε-moves, and few subsets.
    pub fn nfa(&mut self, count: usize, epsilon_moves: usize) -> Option<Automaton> {
        let mut nfa = self.without_moves(count);
        // Two moves a state, of which ε-moves may replace two.
        let symbol_moves = 2 * count - epsilon_moves.min(2);
        for _ in 0..symbol_moves {
            let from = self.dice.below(count);
            let symbol = self.symbol();
            let to = self.dice.below(count);
            nfa.add_move(from, Some(symbol), to);
        }
        for _ in 0..epsilon_moves {
            let from = self.dice.below(count);
            let another = (from + 1 + self.dice.below(count - 1)) % count;
            nfa.add_move(from, None, another);
        }

        let subsets = determinise(&nfa, &mut Budget::small()).ok()?.state_count();
        let minimal = language_if_trim(&nfa)?;
        let is_fit = !nfa.is_deterministic()
            && minimal.state_count() >= LEAST_STATES
            && (count..=count + MOST_EXTRA_SUBSETS).contains(&subsets);
        is_fit.then_some(nfa)
    }

    /// One small slip: a star lost or gained, a symbol swapped, a part dropped.
    pub fn slipped(&mut self, regex: &Regex) -> Regex {
        let Subexpression { path, regex: part } = self.dice.pick(&regex.parts());
        let changed = if let Some(body) = part.starred_body() {
            if self.dice.one_in(2) {
                body.clone()
            } else {
                Regex::concat([body.clone(), part.clone()])
            }
        } else if !part.children().is_empty() {
            self.dice.pick(part.children())
        } else if self.dice.one_in(2) {
            Regex::symbol(self.symbol())
        } else {
            part.star()
        };
        regex.replace_at(&path, &changed)
    }
}

/// The minimal DFA, unless the language is empty or holds every word.
pub fn language(automaton: &Automaton) -> Option<Dfa> {
    let dfa = minimal_dfa(automaton, &mut Budget::small()).ok()?;
    (dfa.state_count() > 1).then_some(dfa)
}

/// The same, if an accepted word passes through every state.
pub fn language_if_trim(automaton: &Automaton) -> Option<Dfa> {
    language(automaton).filter(|_| automaton.trimmed().state_count() == automaton.state_count())
}
