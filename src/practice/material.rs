//! Random expressions and automata that are worth working on. `None` asks for another throw.

use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::determinise::determinise;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::tidy::tidy;
use crate::theory::dice::Dice;
use crate::theory::regex::Regex;

const NAMES: [&str; 9] = ["p", "q", "r", "s", "t", "u", "v", "w", "x"];

pub struct Workshop {
    pub dice: Dice,
    /// From 1 to 3.
    pub level: usize,
    pub alphabet: Alphabet,
}

impl Workshop {
    pub fn by_level<T: Copy>(&self, choices: [T; 3]) -> T {
        choices[self.level - 1]
    }

    pub fn symbol(&mut self) -> char {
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

    pub fn written(&self, regex: &Regex) -> String {
        self.print(Object::Expression(regex.clone()))
    }

    pub fn tabled(&self, automaton: &Automaton) -> String {
        self.print(Object::Automaton(automaton.clone()))
    }

    pub fn language_of(&self, regex: &Regex) -> Option<Dfa> {
        language(
            &Object::Expression(regex.clone())
                .automaton(&self.alphabet, &mut Budget::small())
                .ok()?,
        )
    }

    /// With this many symbols, a star, nothing to tidy away, and a small DFA.
    pub fn expression(&mut self, symbols: usize) -> Option<Regex> {
        let regex = self.any_expression(symbols, true);
        let has_star = regex
            .parts()
            .iter()
            .any(|(_, part)| part.starred_body().is_some());
        let states = self.language_of(&regex)?.state_count();
        (has_star
            && regex.symbols().len() > 1
            && (3..=symbols + 1).contains(&states)
            && tidy(&regex, &mut Budget::small()).size() >= regex.size())
        .then_some(regex)
    }

    fn any_expression(&mut self, symbols: usize, may_star: bool) -> Regex {
        match symbols {
            _ if may_star && self.dice.one_in(3) => self.any_expression(symbols, false).star(),
            1 => Regex::symbol(self.symbol()),
            _ => {
                let left = 1 + self.dice.below(symbols - 1);
                let parts = [
                    self.any_expression(left, true),
                    self.any_expression(symbols - left, true),
                ];
                if self.dice.one_in(3) {
                    Regex::union(parts)
                } else {
                    Regex::concat(parts)
                }
            }
        }
    }

    fn states(&mut self, count: usize) -> Automaton {
        let mut automaton = Automaton::new(self.alphabet.clone());
        for name in &NAMES[..count] {
            let state = automaton.add_named(*name);
            automaton.set_accepting(state, state == count - 1 || self.dice.one_in(5));
        }
        automaton.set_start(0);
        automaton
    }

    /// Complete and minimal.
    pub fn dfa(&mut self, count: usize) -> Option<Automaton> {
        let mut dfa = self.states(count);
        for (state, symbol) in
            (0..count).flat_map(|state| self.alphabet.iter().map(move |&symbol| (state, symbol)))
        {
            dfa.add_move(state, Some(symbol), self.dice.below(count));
        }
        is_useful(&dfa)
            .filter(|minimal| minimal.state_count() == count)
            .map(|_| dfa)
    }

    /// A minimal DFA with some states doubled, so that they merge again.
    pub fn doubled(&mut self, dfa: &Automaton, extra: usize) -> Option<Automaton> {
        let mut originals: Vec<usize> = dfa.states().collect();
        for _ in 0..extra {
            let place = 1 + self.dice.below(originals.len());
            originals.insert(place, self.dice.below(dfa.state_count()));
        }
        let mut copy = self.states(originals.len());
        for (state, &original) in originals.iter().enumerate() {
            copy.set_accepting(state, dfa.is_accepting(original));
            for &(label, target) in dfa.moves_from(original) {
                let twins: Vec<usize> = (0..originals.len())
                    .filter(|&twin| originals[twin] == target)
                    .collect();
                copy.add_move(state, label, self.dice.pick(&twins));
            }
        }
        is_useful(&copy).map(|_| copy)
    }

    /// With a real choice or with ε-moves, and few subsets.
    pub fn nfa(&mut self, count: usize, epsilon_moves: usize) -> Option<Automaton> {
        let mut nfa = self.states(count);
        for _ in 0..2 * count - epsilon_moves.min(2) {
            let (from, symbol) = (self.dice.below(count), self.symbol());
            nfa.add_move(from, Some(symbol), self.dice.below(count));
        }
        for _ in 0..epsilon_moves {
            let from = self.dice.below(count);
            nfa.add_move(from, None, (from + 1 + self.dice.below(count - 1)) % count);
        }
        let subsets = determinise(&nfa, &mut Budget::small()).ok()?.state_count();
        is_useful(&nfa)
            .filter(|minimal| {
                !nfa.is_deterministic()
                    && minimal.state_count() >= 3
                    && (count..=count + 3).contains(&subsets)
            })
            .map(|_| nfa)
    }

    /// One small slip: a star lost or gained, a symbol swapped, a part dropped.
    pub fn slipped(&mut self, regex: &Regex) -> Regex {
        let (path, part) = self.dice.pick(&regex.parts());
        let changed = match (part.starred_body(), part.children()) {
            (Some(body), _) if self.dice.one_in(2) => body.clone(),
            (Some(body), _) => Regex::concat([body.clone(), part.clone()]),
            (_, []) if self.dice.one_in(2) => Regex::symbol(self.symbol()),
            (_, []) => part.star(),
            (_, children) => self.dice.pick(children),
        };
        regex.replace_at(&path, &changed)
    }
}

/// The minimal DFA, unless the language is empty or holds every word.
pub fn language(automaton: &Automaton) -> Option<Dfa> {
    minimal_dfa(automaton, &mut Budget::small())
        .ok()
        .filter(|dfa| dfa.state_count() > 1)
}

/// Also: an accepted word passes through every state.
fn is_useful(automaton: &Automaton) -> Option<Dfa> {
    language(automaton).filter(|_| automaton.trimmed().state_count() == automaton.state_count())
}
