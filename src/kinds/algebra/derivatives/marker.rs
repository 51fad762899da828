//! Marks derivatives, their δ and their rules against the minimal DFA, whose states they are.

use rustc_hash::{FxHashMap, FxHashSet};

use super::read::{Line, Side};
use crate::checkers::stepwise::lines::{expression_against, same_language};
use crate::checkers::stepwise::{Finding, Marking, Mistake, Next, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, Text, code};
use crate::explain::brzozowski::{name, rules};
use crate::explain::show;
use crate::notation::style::Style;
use crate::notation::symbols;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::convert::brzozowski::{Derivatives, derive};
use crate::theory::convert::compile::compile;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::decide::equivalence::equivalent;
use crate::theory::regex::{Regex, Shape};

/// What the exercise asks for besides the derivatives.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub delta: bool,
    pub grammar: bool,
}

pub struct Marker {
    style: Style,
    truth: Derivatives,
    /// The student's expression for each word, where it rests on no derivative still unwritten.
    claims: FxHashMap<String, Regex>,
    /// For each distinct derivative, the student's first word for it.
    words: Vec<Option<String>>,
    has_delta: Vec<bool>,
    /// The derivations written rightly, and the rules, as moves between the distinct derivatives.
    derived: Automaton,
    grammar: Automaton,
    /// The true moves that were derived from a true expression. One from a false expression may be luck.
    worked: FxHashSet<(State, char)>,
    /// Each language and symbol of which a follow-on was the derivative, and the true moves that they stand in for.
    followed: FxHashSet<(Dfa, char)>,
    stand_ins: FxHashSet<(State, char)>,
    /// One of them derived an expression that is much like the true one.
    has_followed_a_near_miss: bool,
    has_worked_out_any: bool,
    pub marking: Marking,
}

/// The symbols of one alternative of a rule; `None` if it is more than a row of symbols.
fn symbols_of(alternative: &Regex) -> Option<Vec<char>> {
    let symbol = |factor: &Regex| {
        if let Shape::Symbol(symbol) = factor.shape() {
            Some(*symbol)
        } else {
            None
        }
    };
    alternative.factors().iter().map(symbol).collect()
}

impl Marker {
    pub fn new(
        regex: &Regex,
        alphabet: &Alphabet,
        style: Style,
        budget: &mut Budget,
    ) -> Parsed<Self> {
        let truth = Derivatives::build(regex, alphabet, budget)?;
        let count = truth.dfa.state_count();
        // The last state is where a rule of one symbol ends.
        let mut grammar = Automaton::default();
        for _ in 0..=count {
            grammar.add_state();
        }
        let derived = grammar.clone();
        grammar.set_start(0);
        grammar.set_accepting(count, true);
        let mut words = vec![None; count];
        words[0] = Some(String::new());
        Ok(Self {
            style,
            truth,
            claims: FxHashMap::from_iter([(String::new(), regex.clone())]),
            words,
            has_delta: vec![false; count],
            derived,
            grammar,
            worked: FxHashSet::default(),
            followed: FxHashSet::default(),
            stand_ins: FxHashSet::default(),
            has_followed_a_near_miss: false,
            has_worked_out_any: false,
            marking: Marking::default(),
        })
    }

    pub fn line(&mut self, line: &Line, budget: &mut Budget) -> Parsed<Finding> {
        match line {
            Line::Alias => Ok(Finding::RIGHT),
            Line::Derivative { word, sides } => self.derivative(word, sides, budget),
            Line::Delta {
                word,
                holds_epsilon,
            } => Ok(self.delta(word, *holds_epsilon)),
            Line::Rules { word, right } => self.rules(word, right, budget),
        }
    }

    fn state(&self, word: &str) -> State {
        self.truth.dfa.walk(0, word).unwrap_or(0)
    }

    fn true_regex(&self, word: &str) -> Regex {
        self.truth.distinct[self.state(word)].regex.clone()
    }

    /// The derivative as the student has it: what they wrote, or else what follows from the longest prefix that they wrote.
    fn believed(&self, word: &str) -> Regex {
        let cuts = word
            .char_indices()
            .map(|(cut, _)| cut)
            .skip(1)
            .chain([word.len()]);
        let written = cuts
            .filter_map(|cut| Some((self.claims.get(&word[..cut])?, &word[cut..])))
            .last();
        let derived = written.and_then(|(claim, rest)| {
            let budget = &mut Budget::small();
            rest.chars()
                .try_fold(claim.clone(), |regex, symbol| {
                    derive(&regex, symbol, budget)
                })
                .ok()
        });
        derived.unwrap_or_else(|| self.true_regex(word))
    }

    fn derivative(&mut self, word: &str, sides: &[Side], budget: &mut Budget) -> Parsed<Finding> {
        let last = word.chars().next_back();
        let parent = &word[..word.len() - last.map_or(0, char::len_utf8)];
        let from_parent = last
            .map(|symbol| derive(&self.believed(parent), symbol, budget))
            .transpose()?;
        let subject = format!("the endings that complete {}", code(self.style.word(word)));
        let truth = self.true_regex(word);
        let mut finding = Finding::RIGHT;
        let mut worked_out = None;
        for side in sides {
            let truly = side.value(&|word| self.true_regex(word), budget)?;
            let mut believed = side.value(&|word| self.believed(word), budget)?;
            let mistake = expression_against(&truly, &truth, &subject, self.style, budget)?;
            finding = finding.then(match (mistake, &from_parent) {
                (None, _) => Finding::RIGHT,
                (Some(_), Some(derived)) if same_language(&believed, derived, budget)? => {
                    Finding::FollowOn
                }
                // D_a(ab) is read as D_a of the given expression, though the student's own slip may be ab too.
                (Some(_), Some(derived)) if same_language(&truly, derived, budget)? => {
                    believed = truly;
                    Finding::FollowOn
                }
                (Some(mistake), _) => Finding::Wrong(Mistake {
                    fix: last.map(|symbol| self.derivative_step(parent, symbol)),
                    ..mistake
                }),
            });
            if side.is_worked_out(|word| self.claims.contains_key(word)) {
                worked_out = Some(believed);
            }
        }
        let Some(claim) = worked_out else {
            let reason = "true, but it leans on a derivative that is not worked out yet";
            return Ok(if finding.is_right() {
                Finding::Right(Some(reason.to_owned()))
            } else {
                finding
            });
        };
        self.has_worked_out_any = true;
        if let Some(symbol) = last {
            self.note_move(parent, symbol, &claim, &finding, budget)?;
        }
        self.claims.insert(word.to_owned(), claim);
        Ok(finding)
    }

    fn note_move(
        &mut self,
        parent: &str,
        symbol: char,
        claim: &Regex,
        finding: &Finding,
        budget: &mut Budget,
    ) -> Parsed<()> {
        let word = format!("{parent}{symbol}");
        let from = self.state(parent);
        let to = self.state(&word);
        self.marking.credit.claim(claim, finding.is_right());
        let truth = self.true_regex(parent);
        let source = self.claims.get(parent);
        let is_source_true =
            source.map_or(Ok(true), |source| same_language(source, &truth, budget))?;
        // A name makes a line true even where the student's own expression for that name is false.
        if finding.is_right() && same_language(claim, &self.true_regex(&word), budget)? {
            self.derived.add_move(from, Some(symbol), to);
            self.words[to].get_or_insert(word);
            if is_source_true {
                self.worked.insert((from, symbol));
            }
        }
        let Some(source) = source.filter(|_| finding.is_sound()) else {
            return Ok(());
        };
        if is_source_true || !same_language(claim, &derive(source, symbol, budget)?, budget)? {
            return Ok(());
        }
        // Deriving ∅ or Σ* is not the work that was set.
        let alphabet = self.truth.dfa.alphabet();
        let language = minimal_dfa(&compile(source, budget)?.over(alphabet), budget)?;
        if language.state_count() == 1 || self.truth.dfa.is_trap(from) {
            return Ok(());
        }
        let is_as_large =
            language.is_finite() == minimal_dfa(&compile(&truth, budget)?, budget)?.is_finite();
        self.has_followed_a_near_miss |=
            is_as_large && 2 * source.size() >= truth.size() && !claim.is_empty_sign();
        if self.followed.insert((language, symbol)) {
            self.stand_ins.insert((from, symbol));
        }
        Ok(())
    }

    fn delta(&mut self, word: &str, holds_epsilon: bool) -> Finding {
        let state = self.state(word);
        if holds_epsilon == self.truth.dfa.is_accepting(state) {
            self.has_delta[state] = true;
            return Finding::RIGHT;
        }
        if self.believed(word).nullable() == holds_epsilon {
            return Finding::FollowOn;
        }
        let not = if holds_epsilon { "not " } else { "" };
        let why = format!(
            "{} does {not}hold the empty word, since {} is {not}in the language.",
            code(name(word, self.style)),
            code(self.style.word(word))
        );
        Finding::Wrong(Mistake::new(why).with_fix(self.delta_step(word)))
    }

    fn rules(&mut self, word: &str, right: &Side, budget: &mut Budget) -> Parsed<Finding> {
        let mut finding = Finding::RIGHT;
        for alternative in right.regex.alternatives() {
            let symbols = symbols_of(alternative);
            if symbols
                .as_ref()
                .is_some_and(|symbols| self.add_true_rule(word, symbols, right))
            {
                continue;
            }
            if symbols
                .map(|symbols| self.rule_follows(word, &symbols, right, budget))
                .transpose()?
                == Some(true)
            {
                finding = finding.then(Finding::FollowOn);
                continue;
            }
            let names: Vec<String> = right.words().map(|word| name(word, self.style)).collect();
            let why = format!(
                "{} is not a rule of {}. Each rule is one symbol and the derivative by it, or the empty word where δ says so.",
                code(self.style.printer(&names).print(alternative)),
                code(name(word, self.style))
            );
            return Ok(Finding::Wrong(
                Mistake::new(why).with_fix(self.rule_step(word)),
            ));
        }
        Ok(finding)
    }

    /// Takes `X -> aY`, `X -> ε`, and `X -> a` where Y holds the empty word. False for any other.
    fn add_true_rule(&mut self, word: &str, symbols: &[char], right: &Side) -> bool {
        let dfa = &self.truth.dfa;
        let from = self.state(word);
        let after = symbols
            .first()
            .and_then(|symbol| dfa.walk(from, &symbol.to_string()));
        match (symbols, after) {
            ([], _) if dfa.is_accepting(from) => self.grammar.set_accepting(from, true),
            (&[symbol], Some(to)) if dfa.is_accepting(to) => {
                self.grammar.add_move(from, Some(symbol), dfa.state_count())
            }
            (&[symbol, variable], Some(to))
                if right
                    .word_of(variable)
                    .is_some_and(|next| self.state(next) == to) =>
            {
                self.grammar.add_move(from, Some(symbol), to);
            }
            _ => return false,
        }
        true
    }

    /// Whether the rule would be true if the student's own derivatives were.
    fn rule_follows(
        &self,
        word: &str,
        symbols: &[char],
        right: &Side,
        budget: &mut Budget,
    ) -> Parsed<bool> {
        let Some((symbol, rest)) = symbols.split_first() else {
            return Ok(self.believed(word).nullable());
        };
        if !self.truth.dfa.alphabet().holds(*symbol) {
            return Ok(false);
        }
        let after = self.believed(&format!("{word}{symbol}"));
        match (
            rest,
            rest.first().and_then(|&variable| right.word_of(variable)),
        ) {
            ([], _) => Ok(after.nullable()),
            ([_], Some(next)) => same_language(&after, &self.believed(next), budget),
            _ => Ok(false),
        }
    }

    fn known_name(&self, state: State) -> String {
        name(self.word(state), self.style)
    }

    fn derivative_step(&self, parent: &str, symbol: char) -> Next {
        let (word, style) = (format!("{parent}{symbol}"), self.style);
        let state = self.state(&word);
        let is_known = self.words[state]
            .as_ref()
            .is_some_and(|known| *known != word)
            && !self.truth.dfa.is_trap(state);
        let value = if is_known {
            self.known_name(state)
        } else {
            style.regex(&self.truth.distinct[state].regex)
        };
        Next::new(
            format!(
                "Derive {} by {}: keep its words that begin with that symbol, and take the symbol off. {}",
                code(name(parent, style)),
                code(style.label(Some(symbol))),
                rules(style)
            ),
            format!("{} = {value}", name(&word, style)),
        )
    }

    fn delta_step(&self, word: &str) -> Next {
        let value = if self.truth.dfa.is_accepting(self.state(word)) {
            self.style.epsilon()
        } else {
            self.style.empty()
        };
        Next::new(
            format!(
                "Say whether {} holds the empty word.",
                code(name(word, self.style))
            ),
            format!("delta({}) = {value}", name(word, self.style)),
        )
    }

    fn rule_step(&self, word: &str) -> Next {
        let (dfa, from) = (&self.truth.dfa, self.state(word));
        let moves = dfa
            .columns()
            .filter(|&column| !dfa.is_trap(dfa.next(from, column)))
            .map(|column| {
                format!(
                    "{} {}",
                    symbols::escaped(dfa.alphabet()[column]),
                    self.known_name(dfa.next(from, column))
                )
            });
        let rights: Vec<String> = moves
            .chain(
                dfa.is_accepting(from)
                    .then(|| self.style.epsilon().to_owned()),
            )
            .collect();
        let todo = format!(
            "Write the rules of {}: each symbol followed by the derivative by it, and the empty word if it holds that.",
            code(name(word, self.style))
        );
        Next::new(
            todo,
            format!("{} -> {}", name(word, self.style), rights.join(" | ")),
        )
    }

    fn word(&self, state: State) -> &str {
        self.words[state]
            .as_ref()
            .unwrap_or(&self.truth.distinct[state].word)
    }

    fn is_derived(&self, state: State, symbol: char) -> bool {
        self.derived.targets(state, Some(symbol)).next().is_some()
    }

    fn has_all_rules(&self, state: State) -> bool {
        let dfa = &self.truth.dfa;
        let has_rule = |column: usize| {
            let next = dfa.next(state, column);
            dfa.is_trap(next)
                || self
                    .grammar
                    .targets(state, Some(dfa.alphabet()[column]))
                    .any(|to| to == next)
        };
        self.grammar.is_accepting(state) == dfa.is_accepting(state) && dfa.columns().all(has_rule)
    }

    pub fn finish(mut self, wanted: Wanted, budget: &mut Budget) -> Parsed<Marking> {
        let mut marking = std::mem::take(&mut self.marking);
        let dfa = &self.truth.dfa;
        let is_grammar_done =
            wanted.grammar && equivalent(&self.grammar, &dfa.to_automaton(), budget)?;
        let live: Vec<State> = dfa.states().filter(|&state| !dfa.is_trap(state)).collect();
        let mut underived = Vec::new();
        let mut without_delta = Vec::new();
        let mut without_rules = Vec::new();
        for &state in &live {
            // What is said of a derivative that the student has not found is a guess, and earns nothing.
            let share = f64::from(u8::from(self.words[state].is_some()));
            marking.credit.need(
                dfa.alphabet().len() + usize::from(wanted.delta) + usize::from(wanted.grammar),
            );
            for (column, &symbol) in dfa.alphabet().iter().enumerate() {
                let next = dfa.next(state, column);
                if self.is_derived(state, symbol) && share > 0.0 {
                    let is_work = !dfa.is_trap(next) && self.worked.contains(&(state, symbol));
                    marking.credit.earn(1.0, Worth::work_if(is_work));
                } else if self.stand_ins.contains(&(state, symbol)) {
                    marking.credit.earn(1.0, Worth::Routine);
                }
                if !self.is_derived(state, symbol) {
                    underived.push((state, symbol));
                }
            }
            if wanted.delta && self.has_delta[state] {
                marking.credit.earn(share, Worth::Routine);
            } else if wanted.delta {
                without_delta.push(state);
            }
            if wanted.grammar && (is_grammar_done || self.has_all_rules(state)) {
                marking.credit.earn(share, Worth::Routine);
            } else if wanted.grammar {
                without_rules.push(state);
            }
        }
        let mistakes = marking
            .findings
            .iter()
            .filter(|(_, finding)| !finding.is_sound())
            .count();
        if self.has_followed_a_near_miss && mistakes == 1 {
            marking.credit.show_work();
        }
        let nothing = (live.is_empty() && !self.has_worked_out_any).then(|| {
            Next::new(
                "The expression holds no word.",
                format!("{} = {}", name("", self.style), self.style.empty()),
            )
        });
        let derivation = underived
            .iter()
            .min_by_key(|(state, _)| self.words[*state].is_none());
        marking.next = derivation
            .map(|&(state, symbol)| self.derivative_step(self.word(state), symbol))
            .or_else(|| {
                without_delta
                    .first()
                    .map(|&state| self.delta_step(self.word(state)))
            })
            .or_else(|| {
                without_rules
                    .first()
                    .map(|&state| self.rule_step(self.word(state)))
            })
            .or(nothing);
        marking.board = self.board(&live, wanted);
        Ok(marking)
    }

    /// Only the student's own words and expressions are shown, and δ only where they gave it.
    fn board(&self, live: &[State], wanted: Wanted) -> Page {
        let dfa = &self.truth.dfa;
        let mut picture = Automaton::new(dfa.alphabet().clone());
        for state in dfa.states() {
            picture.add_named(self.known_name(state));
            picture.set_accepting(
                state,
                dfa.is_accepting(state) && (self.has_delta[state] || !wanted.delta),
            );
        }
        picture.set_start(0);
        for (from, label, to) in self.derived.moves() {
            picture.add_move(from, label, to);
        }
        let picture = picture
            .keeping(|state| self.words[state].is_some() && (state == 0 || !dfa.is_trap(state)));
        let mut board = Page::default();
        board.diagram(show::figure(&picture, self.style, &Default::default()));
        for word in live.iter().filter_map(|&state| self.words[state].as_ref()) {
            let label = Text::literal(format!("{} = ", name(word, self.style)));
            board.line(label.then(Text::formula(self.style.regex(&self.claims[word]))));
        }
        board
    }
}
