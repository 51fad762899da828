//! Marks derivations step by step. A step is work when it brings the word nearer than it has been.

use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::{Finding, Marking, Mistake, Next, Worth};
use crate::diagnostic::{Parsed, Span};
use crate::document::code;
use crate::explain::parse_tree;
use crate::notation::grammar::print_items;
use crate::notation::style::Style;
use crate::theory::budget::Budget;
use crate::theory::grammar::distance::Distances;
use crate::theory::grammar::parse_tree::{Tree, outermost, places_of_step};
use crate::theory::grammar::{Grammar, Item, Side};

pub const START: [Item; 1] = [Item::Variable(0)];

pub enum Line {
    /// `word: ab`, or `S =>* ab`
    Word(Vec<char>),
    Form(Form),
}

pub struct Form {
    pub items: Vec<Item>,
    /// Without blanks. It tells `aε` from `a`, which have the same items.
    pub spelling: String,
    /// It begins a line, and no arrow leads to it.
    pub opens_line: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Goal<'a> {
    Derive(&'a [char]),
    /// Of a word that the student chooses.
    TwoDerivations,
}

/// One derivation as the student has it. Step n leads from form n to the next.
struct Chain {
    forms: Vec<Vec<Item>>,
    step_spans: Vec<Span>,
    /// A wrong step lies in it.
    is_spoilt: bool,
}

struct Progress {
    share: f64,
    /// One of its good steps took one rule of several.
    has_chosen: bool,
}

pub struct Marker<'a> {
    grammar: &'a Grammar,
    side: Side,
    goal: Goal<'a>,
    style: Style,
    budget: Budget,
    /// To the word, once there is one that the grammar derives.
    distances: Option<Distances<'a>>,
    marking: Marking,
}

pub fn side_name(side: Side) -> &'static str {
    if side == Side::Left {
        "leftmost"
    } else {
        "rightmost"
    }
}

/// What a step from one form to the other puts in the place of the variable that it rewrites.
fn replacement<'f>(from: &[Item], to: &'f [Item], place: usize) -> &'f [Item] {
    &to[place..to.len() + place + 1 - from.len()]
}

impl Chain {
    fn new() -> Self {
        Self {
            forms: vec![START.to_vec()],
            step_spans: Vec::new(),
            is_spoilt: false,
        }
    }

    fn last(&self) -> &[Item] {
        &self.forms[self.forms.len() - 1]
    }

    fn word(&self) -> Option<Vec<char>> {
        self.last().iter().map(|item| item.terminal()).collect()
    }
}

impl<'a> Marker<'a> {
    pub fn new(grammar: &'a Grammar, side: Side, goal: Goal<'a>, style: Style) -> Self {
        Self {
            grammar,
            side,
            goal,
            style,
            budget: Budget::full(),
            distances: None,
            marking: Marking::default(),
        }
    }

    pub fn mark(
        mut self,
        lines: Vec<Placed<Line>>,
        choose_a_word: impl Fn() -> Parsed<Next>,
    ) -> Parsed<Marking> {
        let mut chains = self.chains(&lines);
        if let Goal::Derive(word) = self.goal {
            self.aim_at(word)?;
        }
        self.mark_words(&lines)?;
        if let Some(word) = chains[0].word().filter(|_| self.distances.is_none()) {
            self.aim_at(&word)?;
        }
        let dead_end = self.only_one_derivation()?;
        for index in 0..chains.len() {
            let (earlier, rest) = chains.split_at_mut(index);
            let original = earlier
                .first()
                .filter(|_| index == 1 && self.goal == Goal::TwoDerivations);
            self.mark_chain(&mut rest[0], original, dead_end.as_ref())?;
        }
        if self.goal != Goal::TwoDerivations && chains.len() > 1 {
            chains = vec![self.furthest(chains)?];
        }
        self.draw(&chains);
        self.marking
            .credit
            .need(if self.goal == Goal::TwoDerivations {
                2
            } else {
                1
            });
        // Deriving a word that has one derivation does nothing towards showing ambiguity.
        if dead_end.is_none() {
            self.give_credit(&chains)?;
        }
        self.marking.next = match dead_end {
            _ if self.distances.is_none() => Some(choose_a_word()?),
            Some(dead_end) if chains[0].word().is_some() => {
                if self.marking.has_mistake() {
                    self.marking.remarks.push(dead_end.todo.clone());
                }
                Some(dead_end)
            }
            _ => self.next_step(&chains)?,
        };
        Ok(self.marking)
    }

    /// There is always one, though it may have no step yet.
    fn chains(&mut self, lines: &[Placed<Line>]) -> Vec<Chain> {
        let mut chains = vec![Chain::new()];
        let mut spelling = self.grammar.variables[0].as_str();
        for line in lines {
            let Line::Form(form) = &line.value else {
                continue;
            };
            let chain = chains.len() - 1;
            let is_same = form.items == chains[chain].last();
            if is_same && !form.opens_line && form.spelling != spelling {
                self.marking.record(
                    line.span.clone(),
                    Finding::Right(Some("the same form, written anew".to_owned())),
                );
            } else if form.opens_line && !is_same && form.items == START {
                chains.push(Chain::new());
            } else if !(form.opens_line && is_same) {
                chains[chain].forms.push(form.items.clone());
                chains[chain].step_spans.push(line.span.clone());
            }
            spelling = &form.spelling;
        }
        chains
    }

    /// Of several attempts at one derivation, the last of those that get furthest.
    fn furthest(&mut self, chains: Vec<Chain>) -> Parsed<Chain> {
        let mut best = Chain::new();
        let mut best_share = 0.0;
        for chain in chains {
            let share = self.progress(&chain)?.share;
            if share >= best_share {
                best = chain;
                best_share = share;
            }
        }
        Ok(best)
    }

    /// Whether the grammar derives it.
    fn aim_at(&mut self, word: &[char]) -> Parsed<bool> {
        let distances = Distances::to_word(word, self.grammar, &mut self.budget)?;
        self.distances = distances
            .steps_from(&START, &mut self.budget)?
            .map(|_| distances);
        Ok(self.distances.is_some())
    }

    fn mark_words(&mut self, lines: &[Placed<Line>]) -> Parsed<()> {
        for line in lines {
            let Line::Word(word) = &line.value else {
                continue;
            };
            let is_chosen = self
                .distances
                .as_ref()
                .map(|distances| distances.word() == word);
            let finding = match is_chosen {
                Some(true) => Finding::RIGHT,
                Some(false) if self.goal != Goal::TwoDerivations => {
                    Finding::wrong(format!("the word to derive is {}.", self.shown_word()))
                }
                Some(false) => Finding::wrong(format!(
                    "both derivations must be of one word, and you chose {} above.",
                    self.shown_word()
                )),
                None if self.aim_at(word)? => Finding::RIGHT,
                None => Finding::wrong("the grammar does not derive this word."),
            };
            self.marking.record(line.span.clone(), finding);
        }
        Ok(())
    }

    /// `original` is the derivation that this one must differ from.
    fn mark_chain(
        &mut self,
        chain: &mut Chain,
        original: Option<&Chain>,
        dead_end: Option<&Next>,
    ) -> Parsed<()> {
        for (step, span) in chain.step_spans.iter().enumerate() {
            let from = &chain.forms[step];
            let to = &chain.forms[step + 1];
            let before = self.steps_from(from)?;
            let after = self.steps_from(to)?;
            let is_last = step + 2 == chain.forms.len();
            let why = self.fault_of_step(from, to).or_else(|| {
                if before.is_some() && after.is_none() {
                    let form = code(self.spell(to));
                    Some(format!(
                        "the step is allowed, but {form} can no longer give {}. Try another rule.",
                        self.shown_word()
                    ))
                } else if is_last && chain.word().is_some() && original.is_some_and(|first| first.forms == chain.forms)
                {
                    Some(
                        "this is the first derivation again. The two must choose different rules somewhere.".to_owned(),
                    )
                } else {
                    None
                }
            });
            let finding = match why {
                Some(why) => {
                    chain.is_spoilt = true;
                    let fix = if original.is_some() && dead_end.is_some() {
                        dead_end.cloned()
                    } else {
                        self.step_on(from)?
                    };
                    Finding::Wrong(Mistake {
                        fix,
                        ..Mistake::new(why)
                    })
                }
                None if chain.is_spoilt => Finding::FollowOn,
                None => Finding::RIGHT,
            };
            self.marking.record(span.clone(), finding);
        }
        Ok(())
    }

    /// How far the chain gets, as a share of the shortest derivation. After a slip in copying, its steps
    /// are followed on the form that was meant.
    fn progress(&mut self, chain: &Chain) -> Parsed<Progress> {
        let mut progress = Progress {
            share: 0.0,
            has_chosen: false,
        };
        let Some(shortest) = self.steps_from(&START)? else {
            return Ok(progress);
        };
        let mut nearest = shortest;
        let mut meant = START.to_vec();
        let mut gained = 0.0;
        for (step, pair) in chain.forms.windows(2).enumerate() {
            let is_lawful = self.fault_of_step(&pair[0], &pair[1]).is_none();
            let next = if is_lawful {
                self.same_step(&pair[0], &pair[1], &meant)
            } else {
                self.meant_by(&pair[1], &meant)?
            };
            let next = next.unwrap_or_else(|| pair[1].clone());
            let before = self.steps_from(&meant)?;
            meant = next;
            let Some(after) = self.steps_from(&meant)? else {
                continue;
            };
            if is_lawful && after < nearest {
                gained += 1.0;
                progress.has_chosen |= self.had_a_choice(&pair[0]);
            } else if is_lawful || chain.forms[..step].contains(&pair[1]) {
                // A step away from the word gives back what was gained, so a circle earns nothing.
                gained -= after.saturating_sub(before.unwrap_or(after)) as f64;
            }
            nearest = nearest.min(after);
        }
        let is_whole = chain.word().is_some() && !chain.is_spoilt;
        progress.share = if is_whole {
            1.0
        } else {
            f64::max(gained, 0.0) / shortest as f64
        };
        Ok(progress)
    }

    /// The rule that turns `from` into `to`, used on another form.
    fn same_step(&self, from: &[Item], to: &[Item], other: &[Item]) -> Option<Vec<Item>> {
        let place = outermost(from, self.side)?;
        let other_place = outermost(other, self.side).filter(|&own| other[own] == from[place])?;
        let right = replacement(from, to, place);
        Some([&other[..other_place], right, &other[other_place + 1..]].concat())
    }

    /// For a form that cannot give the word, a good step from `before` that differs from it in one symbol.
    fn meant_by(&mut self, written: &Vec<Item>, before: &[Item]) -> Parsed<Option<Vec<Item>>> {
        if self.steps_from(written)?.is_some() {
            return Ok(None);
        }
        Ok(self
            .ways_on(before)?
            .into_iter()
            .find(|way| strsim::generic_levenshtein(way, written) == 1))
    }

    fn had_a_choice(&self, form: &[Item]) -> bool {
        let variable = outermost(form, self.side).and_then(|place| form[place].variable());
        self.grammar
            .rules
            .iter()
            .filter(|rule| Some(rule.left) == variable)
            .count()
            > 1
    }

    fn fault_of_step(&self, from: &[Item], to: &[Item]) -> Option<String> {
        let Some(place) = outermost(from, self.side) else {
            return Some("the derivation had ended: no variable was left.".to_owned());
        };
        let variable = |place: usize| code(self.spell(&from[place..=place]));
        match places_of_step(self.grammar, from, to)[..] {
            ref places if places.contains(&place) => None,
            [other, ..] => Some(format!(
                "this rewrites {} at place {}, but the {} variable is {} at place {}.",
                variable(other),
                other + 1,
                side_name(self.side),
                variable(place),
                place + 1
            )),
            [] => Some(format!(
                "no single rule turns {} into {}. Rewrite only {}, by one of its rules.",
                code(self.spell(from)),
                code(self.spell(to)),
                variable(place)
            )),
        }
    }

    fn give_credit(&mut self, chains: &[Chain]) -> Parsed<()> {
        let parts_ways = |second: &&Chain| {
            chains[0]
                .forms
                .iter()
                .zip(&second.forms)
                .any(|(one, other)| one != other)
        };
        for chain in chains
            .first()
            .into_iter()
            .chain(chains.get(1).filter(parts_ways))
        {
            let progress = self.progress(chain)?;
            self.marking
                .credit
                .earn(progress.share, Worth::work_if(progress.has_chosen));
        }
        Ok(())
    }

    /// What to say if two derivations are wanted and the word has only one.
    fn only_one_derivation(&mut self) -> Parsed<Option<Next>> {
        if self.goal != Goal::TwoDerivations || self.distances.is_none() {
            return Ok(None);
        }
        let mut ways = vec![START.to_vec()];
        while let [only] = &ways[..] {
            ways = self.ways_on(only)?;
        }
        let todo = format!(
            "{} has only this one leftmost derivation. Choose another word.",
            self.shown_word()
        );
        Ok(ways.is_empty().then(|| Next::new(todo, "")))
    }

    fn next_step(&mut self, chains: &[Chain]) -> Parsed<Option<Next>> {
        let Some(unfinished) = chains.iter().position(|chain| chain.word().is_none()) else {
            let needs_another = self.goal == Goal::TwoDerivations && chains.len() == 1;
            return Ok(needs_another.then(|| {
                Next::new(
                    "Now begin the second derivation, on a new line.",
                    self.spell(&START),
                )
            }));
        };
        if unfinished + 1 < chains.len() {
            return Ok(Some(Next::new(
                "Finish each derivation before the next: one still has a variable.",
                "",
            )));
        }
        let chain = &chains[unfinished];
        if unfinished == 1 && chains[0].forms.starts_with(&chain.forms) {
            return self
                .step_apart(&chains[0].forms[chain.forms.len() - 1..])
                .map(Some);
        }
        let stuck = || Next::new("This form can no longer give the word. Go back a step.", "");
        Ok(Some(self.step_on(chain.last())?.unwrap_or_else(stuck)))
    }

    /// The next step of a second derivation that has kept to the first, of which `rest` is what remains.
    fn step_apart(&mut self, rest: &[Vec<Item>]) -> Parsed<Next> {
        for (index, pair) in rest.windows(2).enumerate() {
            if let Some(other) = self
                .ways_on(&pair[0])?
                .into_iter()
                .find(|way| *way != pair[1])
            {
                return Ok(self.step_to(&rest[0], if index == 0 { &other } else { &rest[1] }));
            }
        }
        let todo = "From here the second derivation can only repeat the first. Go back, and choose another rule earlier.";
        Ok(Next::new(todo, ""))
    }

    fn step_on(&mut self, from: &[Item]) -> Parsed<Option<Next>> {
        Ok(self
            .ways_on(from)?
            .first()
            .map(|next| self.step_to(from, next)))
    }

    fn step_to(&self, from: &[Item], next: &[Item]) -> Next {
        let variable = outermost(from, self.side)
            .map(|place| self.spell(&from[place..=place]))
            .unwrap_or_default();
        let todo = format!(
            "The {} variable of {} is {}. Choose the rule that keeps the word within reach.",
            side_name(self.side),
            code(self.spell(from)),
            code(variable)
        );
        Next::new(todo, format!("=> {}", self.spell(next)))
    }

    fn steps_from(&mut self, form: &[Item]) -> Parsed<Option<usize>> {
        let Some(distances) = &self.distances else {
            return Ok(None);
        };
        Ok(distances.steps_from(form, &mut self.budget)?)
    }

    fn ways_on(&mut self, form: &[Item]) -> Parsed<Vec<Vec<Item>>> {
        let Some(distances) = &self.distances else {
            return Ok(Vec::new());
        };
        Ok(distances.ways_on(form, self.side, &mut self.budget)?)
    }

    fn spell(&self, form: &[Item]) -> String {
        print_items(form, self.grammar, self.style)
    }

    fn shown_word(&self) -> String {
        let word = self
            .distances
            .as_ref()
            .map(|distances| String::from_iter(distances.word()));
        code(self.style.word(&word.unwrap_or_default()))
    }

    fn draw(&mut self, chains: &[Chain]) {
        for (chain, title) in chains
            .iter()
            .zip(["First", "Second"])
            .filter(|(chain, _)| chain.forms.len() > 1)
        {
            if self.goal == Goal::TwoDerivations {
                self.marking.board.heading(title);
            }
            let tree = parse_tree::tree(&self.tree(chain), self.grammar, self.style);
            self.marking.board.push(tree).gap();
        }
    }

    /// As far as each step uses a rule, at whatever place.
    fn tree(&self, chain: &Chain) -> Tree {
        let mut tree = Tree::new(&START);
        for pair in chain.forms.windows(2) {
            let places = places_of_step(self.grammar, &pair[0], &pair[1]);
            let wanted = outermost(&pair[0], self.side).filter(|place| places.contains(place));
            let Some(place) = wanted.or(places.first().copied()) else {
                break;
            };
            tree.expand(place, replacement(&pair[0], &pair[1], place));
        }
        tree
    }
}
