//! `derivatives`: derivatives by words until they close; optionally δ of each, and the grammar.

use rustc_hash::FxHashMap;

use super::{GIVEN_EXPRESSION, Kind};
use crate::notation::problem::{Parsed, quoted};
use crate::notation::reading::{Reading, variable_number};
use crate::notation::style::Style;
use crate::notation::symbols::{self, trim};
use crate::notation::{variables, word};
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, Text, code};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, MAX_EXPRESSION_SIZE};
use crate::theory::derivatives::{Derivatives, derive};
use crate::theory::equivalence::equivalent;
use crate::theory::regex::{Regex, Shape};
use crate::tutor::worked::lines::{Sheet, after_keyword, expression_against};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};
use crate::working::derivatives::{self as written, name, rules};
use crate::working::{Working, show};

const KEYS: &[Key] = &[
    GIVEN_EXPRESSION,
    Key::optional("nullable", Holds::Flag, "Whether the student must also give δ of each derivative."),
    Key::optional("grammar", Holds::Flag, "Whether the student must also write the right-linear grammar."),
];

pub const KIND: Kind = Kind {
    name: "derivatives",
    keys: &[KEYS],
    prepare: |brief| {
        let wants = |key| brief.fields.flag(key) == Some(true);
        Ok(Box::new(Worked(Derive {
            regex: brief.expression("given")?,
            wants_delta: wants("nullable"),
            wants_grammar: wants("grammar"),
            reading: brief.reading.clone(),
        })))
    },
};

struct Derive {
    regex: Regex,
    wants_delta: bool,
    wants_grammar: bool,
    reading: Reading,
}

struct Marker<'a> {
    sheet: Sheet<'a>,
    style: Style,
    budget: Budget,
    truth: Derivatives,
    /// The student's expression for each word, where it rests on no derivative still unwritten.
    claims: FxHashMap<String, Regex>,
    /// The student's own names for derivatives.
    aliases: Vec<(String, String)>,
    /// For each distinct derivative: the student's first word for it, and whether its δ is written.
    words: Vec<Option<String>>,
    has_delta: Vec<bool>,
    /// The derivations written rightly, and the rules, as moves between the distinct derivatives.
    derived: Automaton,
    grammar: Automaton,
    follow_ons: usize,
}

impl<'a> Marker<'a> {
    /// `D_ab`, `D_{ab}`, `D(ab)` or `Dab` at the start of `text`: its length and its word.
    fn name_at(&self, text: &str) -> Option<(usize, String)> {
        let reading = self.sheet.reading;
        let alias =
            self.aliases.iter().filter(|(alias, _)| text.starts_with(alias)).max_by_key(|(alias, _)| alias.len());
        let own = text
            .strip_prefix("D_")
            .or_else(|| text.strip_prefix('D').filter(|_| !reading.alphabet.holds('D')))
            .and_then(|rest| {
                let bracketed = [('{', '}'), ('(', ')')]
                    .into_iter()
                    .find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close));
                let epsilon = || {
                    symbols::EPSILON
                        .iter()
                        .find(|spelling| rest.starts_with(**spelling) && !reading.claims(spelling))
                        .map(|spelling| rest.split_at(spelling.len()))
                };
                let plain = || {
                    rest.split_at(
                        rest.find(|sign: char| !sign.is_alphanumeric() || !reading.alphabet.holds(sign))
                            .unwrap_or(rest.len()),
                    )
                };
                let (inner, after) = bracketed.or_else(epsilon).unwrap_or_else(plain);
                Some((
                    text.len() - after.len(),
                    word::parse(inner, reading)
                        .ok()
                        .filter(|word| after.len() < rest.len() && self.truth.dfa.walk(0, word).is_some())?,
                ))
            });
        own.or_else(|| alias.map(|(alias, word)| (alias.len(), word.clone())))
    }

    /// A whole name, which may be applied to another: `D_b(D_a)` is `D_ab`.
    fn word_of(&self, text: &str) -> Parsed<String> {
        let text = trim(text);
        let whole = |text: &str| self.name_at(text).filter(|(length, _)| *length == text.len()).map(|(_, word)| word);
        let applied = || {
            self.name_at(text).and_then(|(length, word)| {
                Some(whole(trim(trim(&text[length..]).strip_prefix('(')?.strip_suffix(')')?))? + &word)
            })
        };
        whole(text).or_else(applied).ok_or_else(|| {
            self.sheet.problem(
                text,
                format!("{} does not name a derivative", quoted(text)),
                "Write D_ and a word over the alphabet, as in D_ab; D_eps is the expression itself.",
            )
        })
    }

    /// The reading in which the names in `text` are variables, and the word of each.
    fn names_in(&self, text: &str) -> (Reading, Vec<String>) {
        let found = text.char_indices().filter(|(_, sign)| sign.is_uppercase()).take(200).filter_map(|(at, _)| {
            self.name_at(&text[at..]).map(|(length, word)| (text[at..at + length].to_owned(), word))
        });
        let (names, words): (Vec<String>, Vec<String>) = found.unzip();
        (variables::reading(self.sheet.reading, &names), words)
    }

    fn state(&self, word: &str) -> State {
        self.truth.dfa.walk(0, word).unwrap_or(0)
    }

    fn true_regex(&self, word: &str) -> Regex {
        self.truth.distinct[self.state(word)].regex.clone()
    }

    fn line(&mut self, line: &'a str) -> Parsed<Option<Finding>> {
        if let Some((left, right)) = ["->", "→", "::="].iter().find_map(|arrow| line.split_once(arrow)) {
            return self.rule(left, right);
        }
        let (left, right) = line
            .split_once('=')
            .ok_or_else(|| self.sheet.problem(line, "This line is not an equation", "Write it as D_a = expression."))?;
        if self.sheet.is_blank(right) {
            return Ok(None);
        }
        if let Some(inner) =
            after_keyword(trim(left), &["δ", "delta", "d", "nullable"]).filter(|_| !left.starts_with('D'))
        {
            return self
                .delta(inner.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(inner), trim(right))
                .map(Some);
        }
        let alias = trim(left);
        if alias.starts_with(|first: char| {
            first.is_ascii_uppercase() && !self.sheet.reading.alphabet.holds(first) && first != 'U'
        }) && alias[1..].chars().all(|sign| sign.is_ascii_digit())
            && self.word_of(alias).is_err()
        {
            self.aliases.push((alias.to_owned(), self.word_of(right)?));
            return Ok(Some(Finding::RIGHT));
        }
        self.derivative(self.word_of(left)?, right).map(Some)
    }

    fn derivative(&mut self, word: String, right: &'a str) -> Parsed<Finding> {
        let (reading, named) = self.names_in(right);
        let meaning = |side: &Regex, value: &dyn Fn(&str) -> Regex| {
            side.substitute(&|symbol| Some(value(&named[variable_number(symbol)?]))).within(MAX_EXPRESSION_SIZE / 10)
        };
        let last = word.chars().next_back();
        let parent = word[..word.len() - last.map_or(0, char::len_utf8)].to_owned();
        let from_parent = self
            .claims
            .get(&parent)
            .zip(last)
            .map(|(claim, symbol)| derive(claim, symbol, &mut self.budget))
            .transpose()?;
        let subject = format!("the endings that complete {}", code(self.style.word(&word)));
        let (mut mistake, mut follows, mut grounded) = (None, true, None);
        for side in self.sheet.expressions(right, &reading)? {
            let (truly, believed) = (
                meaning(&side, &|word| self.true_regex(word))?,
                meaning(&side, &|word| self.claims.get(word).cloned().unwrap_or_else(|| self.true_regex(word)))?,
            );
            mistake = mistake.or(expression_against(
                &truly,
                &self.true_regex(&word),
                &subject,
                self.style,
                &mut self.budget,
            )?);
            follows &= from_parent
                .as_ref()
                .map(|derived| expression_against(&believed, derived, "", self.style, &mut self.budget))
                .transpose()?
                .is_some_and(|fault| fault.is_none());
            let is_grounded = side
                .symbols()
                .iter()
                .filter_map(|&symbol| variable_number(symbol))
                .all(|variable| self.claims.contains_key(&named[variable]));
            grounded = if is_grounded { Some(believed) } else { grounded };
        }
        let (from, to) = (self.state(&parent), self.state(&word));
        let finding = match mistake {
            None if grounded.is_none() => {
                Finding::Right(Some("true, but it names a derivative that is not written yet".to_owned()))
            }
            None => {
                last.into_iter().for_each(|symbol| self.derived.add_move(from, Some(symbol), to));
                self.words[to].get_or_insert_with(|| word.clone());
                Finding::RIGHT
            }
            Some(_) if follows => {
                self.follow_ons += 1;
                Finding::FollowOn
            }
            Some(mistake) => {
                Finding::Wrong(Mistake { fix: last.map(|symbol| self.derivative_step(&parent, symbol)), ..mistake })
            }
        };
        self.claims.extend(grounded.map(|claim| (word, claim)));
        Ok(finding)
    }

    fn delta(&mut self, of: &str, value: &str) -> Parsed<Finding> {
        let (word, reading) = (self.word_of(of)?, self.sheet.reading);
        let holds_epsilon = match value {
            _ if symbols::is_epsilon(value, reading) || value == "yes" => true,
            _ if symbols::is_empty_set(value, reading) || value == "no" => false,
            _ => {
                return Err(self.sheet.problem(
                    value,
                    "δ is the empty word or the empty language",
                    "Write eps if the derivative holds the empty word, and {} if not.",
                ));
            }
        };
        let state = self.state(&word);
        if holds_epsilon == self.truth.dfa.is_accepting(state) {
            self.has_delta[state] = true;
            return Ok(Finding::RIGHT);
        }
        if self.claims.get(&word).is_some_and(|claim| claim.nullable() == holds_epsilon) {
            return Ok(Finding::FollowOn);
        }
        let not = if holds_epsilon { "not " } else { "" };
        let why = format!(
            "{} does {not}hold the empty word, since {} is {not}in the language.",
            code(name(&word, self.style)),
            code(self.style.word(&word))
        );
        Ok(Finding::Wrong(Mistake { fix: Some(self.delta_step(&word)), ..Mistake::new(why) }))
    }

    /// Takes `X -> aY`, `X -> ε`, and `X -> a` where Y holds the empty word.
    fn rule(&mut self, left: &str, right: &str) -> Parsed<Option<Finding>> {
        if self.sheet.is_blank(right) {
            return Ok(None);
        }
        let word = self.word_of(left)?;
        let ((reading, named), from, end) = (self.names_in(right), self.state(&word), self.truth.dfa.state_count());
        for alternative in self.sheet.expression(right, &reading)?.alternatives() {
            let symbols: Option<Vec<char>> = alternative
                .factors()
                .iter()
                .map(|factor| if let Shape::Symbol(symbol) = factor.shape() { Some(*symbol) } else { None })
                .collect();
            let after = |symbol: char| self.truth.dfa.walk(from, &symbol.to_string());
            match symbols.as_deref() {
                Some([]) if self.truth.dfa.is_accepting(from) => self.grammar.set_accepting(from, true),
                Some(&[symbol]) if after(symbol).is_some_and(|to| self.truth.dfa.is_accepting(to)) => {
                    self.grammar.add_move(from, Some(symbol), end)
                }
                Some(&[symbol, variable])
                    if after(symbol).is_some()
                        && after(symbol) == variable_number(variable).map(|variable| self.state(&named[variable])) =>
                {
                    self.grammar.add_move(from, Some(symbol), after(symbol).unwrap_or(0))
                }
                _ => {
                    let names: Vec<String> = named.iter().map(|word| name(word, self.style)).collect();
                    let why = format!(
                        "{} is not a rule of {}. Each rule is one symbol and the derivative by it, or the empty word where δ says so.",
                        code(self.style.printer(&names).print(alternative)),
                        code(name(&word, self.style))
                    );
                    return Ok(Some(if self.follow_ons > 0 {
                        Finding::FollowOn
                    } else {
                        Finding::Wrong(Mistake { fix: Some(self.rule_step(&word)), ..Mistake::new(why) })
                    }));
                }
            }
        }
        Ok(Some(Finding::RIGHT))
    }

    fn known_name(&self, state: State) -> String {
        name(self.words[state].as_ref().unwrap_or(&self.truth.distinct[state].word), self.style)
    }

    fn derivative_step(&self, parent: &str, symbol: char) -> Next {
        let (word, style) = (format!("{parent}{symbol}"), self.style);
        let state = self.state(&word);
        let is_known = self.words[state].as_ref().is_some_and(|known| *known != word) && !self.truth.dfa.is_trap(state);
        let value = if is_known { self.known_name(state) } else { style.regex(&self.truth.distinct[state].regex) };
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
        let value =
            if self.truth.dfa.is_accepting(self.state(word)) { self.style.epsilon() } else { self.style.empty() };
        Next::new(
            format!("Say whether {} holds the empty word.", code(name(word, self.style))),
            format!("delta({}) = {value}", name(word, self.style)),
        )
    }

    fn rule_step(&self, word: &str) -> Next {
        let (dfa, from) = (&self.truth.dfa, self.state(word));
        let moves = dfa.columns().filter(|&column| !dfa.is_trap(dfa.next(from, column))).map(|column| {
            format!("{} {}", symbols::escaped(dfa.alphabet()[column]), self.known_name(dfa.next(from, column)))
        });
        let rights: Vec<String> =
            moves.chain(dfa.is_accepting(from).then(|| self.style.epsilon().to_owned())).collect();
        let todo = format!(
            "Write the rules of {}: each symbol followed by the derivative by it, and the empty word if it holds that.",
            code(name(word, self.style))
        );
        Next::new(todo, format!("{} -> {}", name(word, self.style), rights.join(" | ")))
    }

    fn finish(mut self, task: &Derive, marking: &mut Marking) -> Parsed<()> {
        let dfa = &self.truth.dfa;
        let live: Vec<State> = dfa.states().filter(|&state| !dfa.is_trap(state)).collect();
        let word = |state: State| self.words[state].as_ref().unwrap_or(&self.truth.distinct[state].word);
        let moves = live.iter().flat_map(|&state| dfa.alphabet().iter().map(move |&symbol| (state, symbol)));
        let underived: Vec<(State, char)> =
            moves.filter(|&(state, symbol)| self.derived.targets(state, Some(symbol)).next().is_none()).collect();
        let without_delta: Vec<State> =
            live.iter().copied().filter(|&state| task.wants_delta && !self.has_delta[state]).collect();
        let is_grammar_done = !task.wants_grammar || equivalent(&self.grammar, &dfa.to_automaton(), &mut self.budget)?;
        let has_all_rules = |state: State| {
            self.grammar.is_accepting(state) == dfa.is_accepting(state)
                && dfa.columns().all(|column| {
                    dfa.is_trap(dfa.next(state, column))
                        || self
                            .grammar
                            .targets(state, Some(dfa.alphabet()[column]))
                            .any(|to| to == dfa.next(state, column))
                })
        };
        let without_rules: Vec<State> =
            live.iter().copied().filter(|&state| !is_grammar_done && !has_all_rules(state)).collect();

        let nothing = (live.is_empty() && marking.findings.is_empty()).then(|| {
            Next::new("The expression holds no word.", format!("{} = {}", name("", self.style), self.style.empty()))
        });
        let derivation = underived
            .iter()
            .min_by_key(|(state, _)| self.words[*state].is_none())
            .map(|&(state, symbol)| self.derivative_step(word(state), symbol));
        marking.next = derivation
            .or_else(|| without_delta.first().map(|&state| self.delta_step(word(state))))
            .or_else(|| without_rules.first().map(|&state| self.rule_step(word(state))))
            .or(nothing);
        marking.total = (live.len()
            * (dfa.alphabet().len() + usize::from(task.wants_delta) + usize::from(task.wants_grammar)))
            as f64;
        marking.done = marking.total - (underived.len() + without_delta.len() + without_rules.len()) as f64
            + self.follow_ons.min(underived.len().saturating_sub(1)) as f64;

        // Only the student's own words and expressions are shown, and δ only where they gave it.
        let mut picture = Automaton::new(dfa.alphabet().clone());
        for state in dfa.states() {
            picture.add_named(self.known_name(state));
            picture.set_accepting(state, dfa.is_accepting(state) && (self.has_delta[state] || !task.wants_delta));
        }
        picture.set_start(0);
        self.derived.moves().for_each(|(from, label, to)| picture.add_move(from, label, to));
        marking.board.diagram(show::figure(
            &picture.keeping(|state| self.words[state].is_some() && (state == 0 || !dfa.is_trap(state))),
            self.style,
            &Default::default(),
        ));
        for word in live.iter().filter_map(|&state| self.words[state].as_ref()) {
            marking.board.line(
                Text::literal(format!("{} = ", name(word, self.style)))
                    .then(Text::formula(self.style.regex(&self.claims[word]))),
            );
        }
        Ok(())
    }
}

impl Method for Derive {
    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let more: Vec<&str> =
            [(self.wants_delta, " Give δ of each."), (self.wants_grammar, " Then write the grammar.")]
                .into_iter()
                .filter(|(wanted, _)| *wanted)
                .map(|(_, text)| text)
                .collect();
        let mut page = Page::default();
        page.line(Text::formula(style.regex(&self.regex))).say(format!(
            "Σ = {}. Derive each new derivative by every symbol, except {}.{}",
            symbols::show_alphabet(&self.reading.alphabet),
            code(style.empty()),
            more.concat()
        ));
        page
    }

    fn starter(&self) -> String {
        let first = self.reading.alphabet.first().map(char::to_string).unwrap_or_default();
        let named = |word: &str| name(word, Style::default().typable().over(&self.reading.alphabet));
        let (one, two) = (named(&first), named(&first.repeat(2)));
        let formats = [
            (true, format!("# a repeat: {two} = {one}\n# no word: {two} = {{}}\n")),
            (self.wants_delta, format!("# delta({one}) = eps or {{}}\n")),
            (self.wants_grammar, format!("# {one} -> {first} {two} | eps\n")),
        ];
        let lines: Vec<String> =
            self.reading.alphabet.iter().map(|symbol| format!("{} = ?", named(&symbol.to_string()))).collect();
        formats.into_iter().filter(|(wanted, _)| *wanted).map(|(_, text)| text).collect::<String>() + &lines.join("\n")
    }

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, mut marking, mut budget) =
            (Sheet { text, reading: &self.reading }, Marking::default(), Budget::full());
        let truth = Derivatives::build(&self.regex, &self.reading.alphabet, &mut budget)?;
        let (count, mut grammar) = (truth.dfa.state_count(), Automaton::default());
        (0..=count).for_each(|_| _ = grammar.add_state());
        let (derived, mut words) = (grammar.clone(), vec![None; count]);
        grammar.set_start(0);
        grammar.set_accepting(count, true);
        words[0] = Some(String::new());
        let aliases =
            (!self.reading.alphabet.holds('R')).then(|| ("R".to_owned(), String::new())).into_iter().collect();
        let mut marker = Marker {
            sheet,
            style,
            budget,
            truth,
            claims: FxHashMap::from_iter([(String::new(), self.regex.clone())]),
            aliases,
            words,
            has_delta: vec![false; count],
            derived,
            grammar,
            follow_ons: 0,
        };
        for line in sheet.lines() {
            marking.record(sheet.span(line), marker.line(line))?;
        }
        marker.finish(self, &mut marking)?;
        Ok(marking)
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        written::derivatives(&self.regex, &self.reading.alphabet, working).map(drop)
    }
}
