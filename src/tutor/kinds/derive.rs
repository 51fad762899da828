//! `leftmost`, `rightmost` and `ambiguity`: derivations, checked step by step.

use super::Kind;
use crate::notation::grammar::{Variables, print_items};
use crate::notation::object::Object;
use crate::notation::problem::{Parsed, Problem};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::trim;
use crate::notation::word;
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, code};
use crate::theory::budget::Budget;
use crate::theory::cfg::derivation::{Tree, outermost, places_of_step, two_derivations};
use crate::theory::cfg::parse::parse;
use crate::theory::grammar::{Grammar, Item, Side};
use crate::tutor::brief::Brief;
use crate::tutor::task::{Pane, Task};
use crate::tutor::worked::lines::{Sheet, after_keyword};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};
use crate::working::{derivation, show};

pub const GIVEN_GRAMMAR: Key = Key::required("given", Holds::Text, "The grammar to work on.");
const KEYS: &[Key] = &[GIVEN_GRAMMAR, Key::required("word", Holds::Text, "The word to derive.")];

pub const LEFTMOST: Kind = Kind { name: "leftmost", keys: &[KEYS], prepare: |brief| prepare(brief, Side::Left) };
pub const RIGHTMOST: Kind = Kind { name: "rightmost", keys: &[KEYS], prepare: |brief| prepare(brief, Side::Right) };
pub const AMBIGUITY: Kind =
    Kind { name: "ambiguity", keys: &[&[GIVEN_GRAMMAR]], prepare: |brief| prepare(brief, Side::Left) };

const START: [Item; 1] = [Item::Variable(0)];
const LONGEST_FORM: usize = 200;

struct Derive {
    grammar: Grammar,
    side: Side,
    /// `None` where the student chooses the word, and derives it in two ways.
    word: Option<Vec<char>>,
    reading: Reading,
}

fn prepare(brief: &Brief, side: Side) -> Parsed<Box<dyn Task>> {
    let (grammar, reading) = (brief.grammar("given")?, Reading { declared: true, ..brief.reading.clone() });
    let word = brief.fields.text("word").map(|text| {
        let word: Vec<char> = word::parse(text, &reading)?.chars().collect();
        parse(&grammar, &START, &word, &mut Budget::small())?
            .map(|_| word)
            .ok_or_else(|| Problem::anywhere("The grammar does not derive this word", "Mend the word or the grammar."))
    });
    Ok(Box::new(Worked(Derive {
        word: word.transpose().map_err(|problem| brief.locate("word", problem))?,
        grammar,
        side,
        reading,
    })))
}

/// One derivation as far as the student has taken it.
struct Chain {
    forms: Vec<Vec<Item>>,
    tree: Tree,
    /// A wrong step or a dead end lies behind it.
    is_spoilt: bool,
    good_steps: usize,
}

impl Chain {
    fn new() -> Self {
        Self { forms: vec![START.to_vec()], tree: Tree::new(&START), is_spoilt: false, good_steps: 0 }
    }

    fn last(&self) -> &[Item] {
        &self.forms[self.forms.len() - 1]
    }

    fn word(&self) -> Option<Vec<char>> {
        self.last().iter().map(|item| item.terminal()).collect()
    }
}

impl Derive {
    fn side_name(&self) -> &'static str {
        if self.side == Side::Left { "leftmost" } else { "rightmost" }
    }

    fn spell(&self, form: &[Item], style: Style) -> String {
        print_items(form, &self.grammar, style)
    }

    /// The forms after `form` on a way to the word.
    fn way(&self, form: &[Item], word: &[char], budget: &mut Budget) -> Parsed<Option<Vec<Vec<Item>>>> {
        Ok(parse(&self.grammar, form, word, budget)?
            .map(|rules| Tree::leftmost(&self.grammar, form, &rules).forms(self.side).skip(1).take(1_000).collect()))
    }

    fn step_to(&self, from: &[Item], next: &[Item], style: Style) -> Next {
        let variable =
            outermost(from, self.side).map(|place| self.spell(&from[place..=place], style)).unwrap_or_default();
        Next::new(
            format!(
                "The {} variable of {} is {}. Choose the rule that keeps the word within reach.",
                self.side_name(),
                code(self.spell(from, style)),
                code(variable)
            ),
            format!("=> {}", self.spell(next, style)),
        )
    }

    fn extend(
        &self,
        chain: &mut Chain,
        form: Vec<Item>,
        word: Option<&[char]>,
        style: Style,
        budget: &mut Budget,
    ) -> Parsed<Finding> {
        let (from, wanted) = (chain.last().to_vec(), outermost(chain.last(), self.side));
        let places = places_of_step(&self.grammar, &from, &form);
        let variable = |place: usize| code(self.spell(&from[place..=place], style));
        let why = match (wanted, places.first()) {
            (Some(place), _) if places.contains(&place) => match word.filter(|_| !chain.is_spoilt) {
                Some(word) if self.way(&form, word, budget)?.is_none() => Some(format!(
                    "the step is allowed, but {} can no longer give {}. Try another rule.",
                    code(self.spell(&form, style)),
                    code(style.word(&word.iter().collect::<String>()))
                )),
                _ => None,
            },
            (Some(place), Some(&other)) => Some(format!(
                "this rewrites {} at place {}, but the {} variable is {} at place {}.",
                variable(other),
                other + 1,
                self.side_name(),
                variable(place),
                place + 1
            )),
            (Some(place), None) => Some(format!(
                "no single rule turns {} into {}. Rewrite only {}, by one of its rules.",
                code(self.spell(&from, style)),
                code(self.spell(&form, style)),
                variable(place)
            )),
            (None, _) => Some("the derivation had ended: no variable was left.".to_owned()),
        };
        if let Some(place) = wanted
            .filter(|place| places.contains(place))
            .or(places.first().copied())
            .filter(|_| chain.tree.form() == from)
        {
            chain.tree.expand(place, &form[place..form.len() + place + 1 - from.len()]);
        }
        chain.forms.push(form);
        chain.good_steps += usize::from(why.is_none());
        let Some(why) = why else { return Ok(if chain.is_spoilt { Finding::FollowOn } else { Finding::RIGHT }) };
        chain.is_spoilt = true;
        let way = word.map(|word| self.way(&from, word, budget)).transpose()?.flatten();
        Ok(Finding::Wrong(Mistake {
            fix: way.and_then(|way| Some(self.step_to(&from, way.first()?, style))),
            ..Mistake::new(why)
        }))
    }

    /// A derivation of the word that differs from `first`, and leaves it as early as it can.
    fn other_way(&self, first: &[Vec<Item>], word: &[char], budget: &mut Budget) -> Parsed<Option<Vec<Vec<Item>>>> {
        for (index, pair) in first.windows(2).enumerate() {
            let Some(place) = outermost(&pair[0], self.side) else { continue };
            for rule in self.grammar.rules.iter().filter(|rule| Item::Variable(rule.left) == pair[0][place]) {
                let turned = [&pair[0][..place], &rule.right, &pair[0][place + 1..]].concat();
                if let Some(rest) = if turned == pair[1] { None } else { self.way(&turned, word, budget)? } {
                    return Ok(Some([&first[..=index], &[turned], &rest].concat()));
                }
            }
        }
        Ok(None)
    }

    /// The next step of the second derivation, which must part from the first somewhere.
    fn second_step(
        &self,
        first: &Chain,
        second: Option<&Chain>,
        word: &[char],
        style: Style,
        budget: &mut Budget,
    ) -> Parsed<Next> {
        let shared = second.map_or(1, |second| second.forms.len());
        let other = self.other_way(&first.forms[shared - 1..], word, budget)?;
        Ok(match (other, second) {
            (None, None) => Next::new(
                format!(
                    "{} has only this one leftmost derivation. Choose another word.",
                    code(style.word(&word.iter().collect::<String>()))
                ),
                "",
            ),
            (None, Some(_)) => Next::new(
                "From here the second derivation can only repeat the first. Go back, and choose another rule earlier.",
                "",
            ),
            (Some(_), None) => Next::new("Now begin the second derivation, on a new line.", self.spell(&START, style)),
            (Some(way), Some(_)) => self.step_to(&way[0], &way[1], style),
        })
    }

    fn example(&self) -> Parsed<[Tree; 2]> {
        let found = two_derivations(&self.grammar, &mut Budget::small()).ok().flatten();
        let rules = found.ok_or_else(|| {
            Problem::anywhere(
                "No word with two leftmost derivations was found",
                "Give a grammar that is ambiguous on a short word.",
            )
        })?;
        Ok(rules.map(|rules| Tree::leftmost(&self.grammar, &START, &rules)))
    }

    fn example_word(&self, style: Style) -> Parsed<String> {
        Ok(style.word(&self.example()?[0].form().iter().filter_map(|item| item.terminal()).collect::<String>()))
    }
}

impl Method for Derive {
    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let mut page = show::object(&Object::Grammar(self.grammar.clone()), style);
        match &self.word {
            Some(word) => page.say(format!(
                "Write a {} derivation of {}, one rule at a time.",
                self.side_name(),
                code(style.word(&word.iter().collect::<String>()))
            )),
            None => page.say("Give a word, and two different leftmost derivations of it."),
        };
        page
    }

    fn starter(&self) -> String {
        let start = &self.grammar.variables[0];
        if self.word.is_some() { format!("{start}\n=> ?") } else { format!("word: ?\n{start} => ?\n{start} => ?") }
    }

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, mut marking, budget) =
            (Sheet { text, reading: &self.reading }, Marking::default(), &mut Budget::full());
        let (mut word, mut chains, wanted) =
            (self.word.clone(), Vec::<Chain>::new(), if self.word.is_some() { 1 } else { 2 });
        let mut variables = Variables::of(&self.grammar);
        for line in sheet.lines() {
            if let Some(text) = after_keyword(line, &["word"]).filter(|_| self.word.is_none()) {
                let finding = (!sheet.is_blank(text)).then(|| {
                    let chosen: Vec<char> = word::parse(text, &self.reading)
                        .map_err(|problem| problem.shifted(sheet.span(text).start))?
                        .chars()
                        .collect();
                    word = self.way(&START, &chosen, budget)?.map(|_| chosen);
                    Ok(if word.is_some() {
                        Finding::RIGHT
                    } else {
                        Finding::wrong("the grammar does not derive this word.")
                    })
                });
                marking.record(sheet.span(line), finding.transpose())?;
                continue;
            }
            let line = after_keyword(line, &["first", "second"]).unwrap_or(line);
            let parts =
                line.split("=>").flat_map(|part| part.split("->")).flat_map(|part| part.split(['⇒', '→'])).map(trim);
            for (index, part) in parts.enumerate().filter(|(_, part)| !sheet.is_blank(part)) {
                let finding = variables.items(part, &self.reading, false).map_err(|problem| problem.shifted(sheet.span(part).start)).and_then(|form| {
                    if form.len() > LONGEST_FORM {
                        return Err(sheet.problem(part, format!("This form is longer than {LONGEST_FORM} symbols"), "Choose a shorter word.").into_limit());
                    }
                    let begins = index == 0 && form == START && chains.len() < wanted && chains.last().is_none_or(|chain| chain.forms.len() > 1 || line.len() > part.len());
                    if begins || chains.is_empty() {
                        word = word.take().or_else(|| chains.first()?.word());
                        chains.push(Chain::new());
                    }
                    let Some(chain) = chains.last_mut().filter(|_| !begins) else { return Ok(None) };
                    let finding = self.extend(chain, form, word.as_deref(), style, budget)?;
                    let repeats = matches!(&chains[..], [first, second] if first.forms == second.forms && second.word().is_some());
                    Ok(Some(if repeats && finding.counts() { Finding::wrong("this is the first derivation again. The two must choose different rules somewhere.") } else { finding }))
                });
                marking.record(sheet.span(part), finding)?;
            }
        }
        for (chain, title) in chains.iter().zip(["First", "Second"]).filter(|(chain, _)| chain.forms.len() > 1) {
            if wanted == 2 {
                marking.board.heading(title);
            }
            marking.board.push(derivation::tree(&chain.tree, &self.grammar, style)).gap();
        }
        let Some(word) = word.or_else(|| chains.first()?.word()) else {
            marking.next = Some(Next::new(
                "Choose a short word whose parts could be grouped in two ways.",
                format!("word: {}", self.example_word(style)?),
            ));
            return Ok(marking);
        };
        let unfinished = chains.iter().position(|chain| chain.word().is_none());
        marking.next = match (unfinished, &chains[..]) {
            (Some(1), [first, second]) if first.forms.starts_with(&second.forms) => {
                Some(self.second_step(first, Some(second), &word, style, budget)?)
            }
            (None, [first]) if wanted == 2 => Some(self.second_step(first, None, &word, style, budget)?),
            (None, [_, ..]) => None,
            (Some(0), [_, _]) => Some(Next::new("Finish the first derivation: it still has a variable.", "")),
            _ => {
                let from = unfinished.map_or(&START[..], |index| chains[index].last());
                let next = self.way(from, &word, budget)?.and_then(|way| way.into_iter().next());
                Some(next.map_or_else(
                    || Next::new("This form can no longer give the word. Go back a step.", ""),
                    |next| self.step_to(from, &next, style),
                ))
            }
        };
        if let Some(first) =
            chains.first().filter(|first| chains.len() == 2 && !first.is_spoilt && first.word().as_ref() == Some(&word))
            && self.other_way(&first.forms, &word, budget)?.is_none()
        {
            let only = self.second_step(first, None, &word, style, budget)?;
            marking.remarks.push(only.todo.clone());
            let fixes = marking.findings.iter_mut().filter_map(|(_, finding)| {
                if let Finding::Wrong(mistake) = finding { Some(&mut mistake.fix) } else { None }
            });
            fixes.for_each(|fix| *fix = Some(only.clone()));
            chains.truncate(1);
        }
        let each = self.way(&START, &word, budget)?.map_or(1, |way| way.len());
        let is_distinct = !matches!(&chains[..], [first, second] if first.forms.starts_with(&second.forms));
        marking.done = chains
            .iter()
            .take(1 + usize::from(is_distinct))
            .map(|chain| chain.good_steps.min(each - usize::from(chain.is_spoilt)))
            .sum::<usize>() as f64;
        marking.total = (wanted * each) as f64;
        Ok(marking)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let lines = |forms: &mut dyn Iterator<Item = Vec<Item>>| {
            forms.map(|form| self.spell(&form, style)).collect::<Vec<_>>().join("\n=> ")
        };
        Ok(match &self.word {
            Some(word) => lines(
                &mut std::iter::once(START.to_vec())
                    .chain(self.way(&START, word, &mut Budget::full())?.unwrap_or_default()),
            ),
            None => format!(
                "word: {}\n{}",
                self.example_word(style)?,
                self.example()?.map(|tree| lines(&mut tree.forms(self.side))).join("\n\n")
            ),
        })
    }

    fn board(&self) -> Pane {
        Pane("Tree")
    }
}
