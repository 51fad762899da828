//! The true derivatives, which of them the student has found, and the lines that would add more.

use rustc_hash::{FxHashMap, FxHashSet};

use super::side::derive_by;
use crate::checkers::stepwise::Next;
use crate::diagnostic::Parsed;
use crate::document::code;
use crate::explain::brzozowski::{name, rules};
use crate::notation::style::Style;
use crate::notation::symbols;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::convert::brzozowski::Derivatives;
use crate::theory::regex::Regex;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// The distinct derivatives are the states of the minimal DFA, so they go by its numbers.
pub struct Found {
    pub style: Style,
    pub truth: Derivatives,
    /// The student's expression for each word, where it rests on no derivative still unwritten.
    pub claims: FxHashMap<Word, Regex>,
    /// For each distinct derivative, the student's first word for it.
    pub words: Vec<Option<Word>>,
    pub has_delta: Vec<bool>,
    /// The derivations written rightly, as moves between the distinct derivatives.
    pub derived: Automaton,
    /// The true rules likewise. Its last state is where a rule of one symbol ends.
    pub grammar: Automaton,
    /// Those derived from a true expression. A true result from a false one may be luck.
    pub worked: FxHashSet<Derivation>,
    /// Those in whose place a false expression was rightly derived.
    pub stand_ins: FxHashSet<Derivation>,
    /// One such expression was much like the true one.
    pub has_followed_a_near_miss: bool,
    pub has_worked_out_any: bool,
}

/// One distinct derivative, derived by one symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Derivation {
    pub from: State,
    pub symbol: Symbol,
}

impl Found {
    /// At first only the given expression is found, as the derivative by the empty word.
    pub fn new(
        regex: &Regex,
        alphabet: &Alphabet,
        style: Style,
        budget: &mut Budget,
    ) -> Parsed<Self> {
        let truth = Derivatives::build(regex, alphabet, budget)?;
        let count = truth.dfa.state_count();
        let mut grammar = Automaton::default();
        for _ in 0..=count {
            grammar.add_state();
        }
        let derived = grammar.clone();
        grammar.set_start(0);
        grammar.make_accepting(count);
        let mut words = vec![None; count];
        words[0] = Some(Word::default());
        Ok(Self {
            style,
            truth,
            claims: FxHashMap::from_iter([(Word::default(), regex.clone())]),
            words,
            has_delta: vec![false; count],
            derived,
            grammar,
            worked: FxHashSet::default(),
            stand_ins: FxHashSet::default(),
            has_followed_a_near_miss: false,
            has_worked_out_any: false,
        })
    }

    pub fn state(&self, word: &[Symbol]) -> State {
        self.truth.dfa.walk(0, word).unwrap_or(0)
    }

    /// The student's word for this derivative, or else the usual one.
    pub fn word(&self, state: State) -> &[Symbol] {
        self.words[state]
            .as_ref()
            .unwrap_or(&self.truth.distinct[state].word)
    }

    pub fn name(&self, state: State) -> String {
        name(self.word(state), self.style)
    }

    pub fn true_regex(&self, word: &[Symbol]) -> Regex {
        self.truth.distinct[self.state(word)].regex.clone()
    }

    /// The derivative as the student has it: what they wrote, or else what follows from the
    /// longest prefix that they wrote.
    pub fn believed(&self, word: &[Symbol]) -> Regex {
        for cut in (1..=word.len()).rev() {
            if let Some(claim) = self.claims.get(&word[..cut]) {
                let derived = derive_by(claim.clone(), &word[cut..], &mut Budget::small());
                return derived.unwrap_or_else(|_| self.true_regex(word));
            }
        }
        self.true_regex(word)
    }

    pub fn derivative_step(&self, parent: &[Symbol], symbol: Symbol) -> Next {
        let style = self.style;
        let word = Word::concat(&[parent, &[symbol]]);
        let state = self.state(&word);
        let is_a_repeat = self.words[state]
            .as_ref()
            .is_some_and(|known| *known != word);
        let value = if is_a_repeat && !self.truth.dfa.is_trap(state) {
            self.name(state)
        } else {
            style.regex(&self.truth.distinct[state].regex)
        };
        let todo = format!(
            "Derive {} by {}: keep its words that begin with that symbol, and take the symbol \
             off. {}",
            code(name(parent, style)),
            code(style.label(Some(symbol))),
            rules(style)
        );
        Next::new(todo, format!("{} = {value}", name(&word, style)))
    }

    pub fn delta_step(&self, word: &[Symbol]) -> Next {
        let name = name(word, self.style);
        let value = if self.truth.dfa.is_accepting(self.state(word)) {
            self.style.epsilon()
        } else {
            self.style.empty()
        };
        let todo = format!("Say whether {} holds the empty word.", code(&name));
        Next::new(todo, format!("delta({name}) = {value}"))
    }

    pub fn rule_step(&self, word: &[Symbol]) -> Next {
        let dfa = &self.truth.dfa;
        let from = self.state(word);
        let mut rights = Vec::new();
        for (column, &symbol) in dfa.alphabet().iter().enumerate() {
            let next = dfa.next(from, column);
            if !dfa.is_trap(next) {
                rights.push(format!("{} {}", symbols::escaped(symbol), self.name(next)));
            }
        }
        if dfa.is_accepting(from) {
            rights.push(self.style.epsilon().to_owned());
        }
        let name = name(word, self.style);
        let todo = format!(
            "Write the rules of {}: each symbol followed by the derivative by it, and the empty \
             word if it holds that.",
            code(&name)
        );
        Next::new(todo, format!("{name} -> {}", rights.join(" | ")))
    }
}
